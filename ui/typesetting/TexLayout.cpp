#include "ui/typesetting/TexLayout.h"

#include "core/base/Errors.h"

#include <QFontMetricsF>
#include <QHash>
#include <QPainter>
#include <QStringList>

#include <optional>

namespace d2t4 {
namespace {

/// What decides the space around a symbol.
enum class TexRole : std::uint8_t { Ordinary, Binary, Relation, Opening, Comma, Function, Sum };

/// The text of a command such as rho or exp, which is named without its backslash.
std::optional<QString> texSymbolNamed(const QString& name) {
    static const QStringList pairs =
        QString("alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ iota ι "
                "kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ upsilon υ phi ϕ varphi φ "
                "chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ "
                "Phi Φ Psi Ψ Omega Ω ell ℓ partial ∂ nabla ∇ infty ∞ sum ∑ prod ∏ int ∫ cdot · "
                "times × pm ± mp ∓ ast ∗ star ∗ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ sim ∼ "
                "simeq ≃ equiv ≡ propto ∝ ll ≪ gg ≫ in ∈ to → rightarrow → leftarrow ← gets ← "
                "Rightarrow ⇒ ldots … dots … cdots ⋯ circ ∘ prime ′ langle ⟨ rangle ⟩ { { } } % % "
                "_ _ | ‖ & & # #")
            .split(' ');
    static const QStringList functions =
        QString("sin cos tan sinh cosh tanh exp ln log min max lim det").split(' ');
    for (qsizetype i = 0; i < pairs.size(); i += 2)
        if (pairs[i] == name)
            return pairs[i + 1];
    return functions.contains(name) ? std::optional(name) : std::nullopt;
}

/// The width in ems of a command such as quad.
std::optional<double> texSpaceNamed(const QString& name) {
    static const QHash<QString, double> spaces{{",", 0.17}, {":", 0.22}, {";", 0.28}, {" ", 0.3},
                                               {"!", 0},    {"quad", 1}, {"qquad", 2}};
    return spaces.contains(name) ? std::optional(spaces[name]) : std::nullopt;
}

TexRole texRoleOf(const QString& symbol) {
    if (symbol.size() > 1 && symbol[0].isLetter())
        return TexRole::Function;
    for (const auto& [signs, role] :
         {std::pair(u"+−·×±∓", TexRole::Binary), std::pair(u"=<>≤≥≠≈∼≃≡∝≪≫∈→←⇒", TexRole::Relation),
          std::pair(u"([{⟨", TexRole::Opening), std::pair(u",;", TexRole::Comma),
          std::pair(u"∑∏", TexRole::Sum)})
        if (QStringView(signs).contains(symbol[0]))
            return role;
    return TexRole::Ordinary;
}

/// The space between two symbols, in ems.
double texSpaceBetween(TexRole left, TexRole right) {
    const auto either = [&](TexRole role) { return left == role || right == role; };
    if (either(TexRole::Relation))
        return 0.24;
    if (either(TexRole::Binary))
        return 0.17;
    if (left == TexRole::Opening || (left == TexRole::Function && right == TexRole::Opening))
        return 0;
    return left == TexRole::Comma || either(TexRole::Function) || either(TexRole::Sum) ? 0.17 : 0;
}

[[noreturn]] void refuseTex(const QString& reason) {
    throw InputError(reason.toStdString());
}

// NOLINTBEGIN(misc-no-recursion): formulas nest, and `depth_` bounds that.
class TexParser {
public:
    /// How the part that is being read is set.
    struct Manner {
        double size = 1;
        bool display = false;
        bool upright = false;
        bool bold = false;

        Manner smaller(double factor) const {
            return {std::max(0.55, size * factor), false, upright, bold};
        }
        double em() const { return size * texEm; }
    };

    TexParser(QString source, const QFont& font) : source_(std::move(source)), font_(font) {}

    TexBox whole(Manner manner) {
        TexBox box = list(manner);
        if (at_ < source_.size())
            refuseTex("A } or a \\right has nothing to close.");
        return box;
    }

private:
    struct Atom {
        TexBox box;
        TexRole role = TexRole::Ordinary;
    };

    /// Skips blanks. It is null at the end.
    QChar peek() {
        while (at_ < source_.size() && source_[at_].isSpace())
            ++at_;
        return at_ < source_.size() ? source_[at_] : QChar();
    }
    bool take(QChar wanted) {
        const bool found = peek() == wanted;
        at_ += found ? 1 : 0;
        return found;
    }
    QString commandAhead() {
        if (peek() != '\\')
            return {};
        qsizetype end = at_ + 1;
        while (end < source_.size() && source_[end].isLetter() && source_[end].unicode() < 128)
            ++end;
        return source_.mid(at_, std::max<qsizetype>(end - at_, 2));
    }

    TexBox text(const QString& letters, Manner manner, bool italic = false) const {
        QFont font = font_;
        font.setPixelSize(qRound(manner.em()));
        font.setItalic(italic);
        font.setBold(manner.bold);
        const QFontMetricsF metrics(font);
        const QRectF ink = metrics.tightBoundingRect(letters);
        return {std::max(metrics.horizontalAdvance(letters), ink.right()),
                std::max(0.0, -ink.top()),
                std::max(0.0, ink.bottom()),
                {{letters, font, {}}}};
    }

    TexBox list(Manner manner) {
        TexBox box;
        std::optional<TexRole> before;
        while (!peek().isNull() && peek() != '}' && commandAhead() != "\\right") {
            Atom next = withScripts(atom(manner), manner);
            // A sign that has nothing on its left belongs to what follows.
            if (next.role == TexRole::Binary && before != TexRole::Ordinary)
                next.role = TexRole::Opening;
            const double gap =
                before && manner.size > 0.75 ? texSpaceBetween(*before, next.role) : 0;
            box.place(next.box, {box.width + gap * manner.em(), 0});
            before = next.role;
        }
        return box;
    }

    Atom withScripts(Atom base, Manner manner) {
        TexBox below;
        TexBox above;
        while (peek() == '_' || peek() == '^') {
            TexBox& script = source_[at_++] == '_' ? below : above;
            script = atom(manner.smaller(0.72)).box;
        }
        const double em = manner.em();
        const TexBox plain = base.box;
        if (base.role == TexRole::Sum && manner.display) {
            const double width = std::max({plain.width, below.width, above.width});
            base.box = {};
            base.box.place(plain, {(width - plain.width) / 2, 0});
            base.box.place(below,
                           {(width - below.width) / 2, plain.descent + below.ascent + 0.12 * em});
            base.box.place(above,
                           {(width - above.width) / 2, -plain.ascent - above.descent - 0.12 * em});
            return base;
        }
        if (below.width > 0)
            base.box.place(below, {plain.width, std::max(above.width > 0 ? 0.3 * em : 0.2 * em,
                                                         plain.descent - 0.1 * em)});
        if (above.width > 0)
            base.box.place(above, {plain.width, -std::max(0.42 * em, plain.ascent - 0.35 * em)});
        return base;
    }

    TexBox fraction(Manner manner) {
        const Manner part = manner.smaller(manner.display ? 1 : 0.75);
        const TexBox top = atom(part).box;
        const TexBox bottom = atom(part).box;
        const double em = manner.em();
        const double bar = -0.31 * em;
        TexBox box{std::max(top.width, bottom.width) + 0.3 * em};
        box.lines.push_back({{0.07 * em, bar}, {box.width - 0.07 * em, bar}});
        box.place(top,
                  {(box.width - top.width) / 2, bar - 0.14 * em - std::max(top.descent, 0.1 * em)});
        box.place(bottom, {(box.width - bottom.width) / 2,
                           bar + 0.17 * em + std::max(bottom.ascent, 0.72 * part.em())});
        return box;
    }

    TexBox root(Manner manner) {
        if (peek() == '[')
            refuseTex("Write other roots than the square root as powers.");
        const TexBox inside = atom(manner).box;
        const double em = manner.em();
        const double top = -std::max(inside.ascent, 0.6 * em) - 0.17 * em;
        const double foot = inside.descent + 0.05 * em;
        TexBox box{inside.width + 0.75 * em, -top + 0.05 * em, foot};
        box.lines.push_back({{0.05 * em, foot - 0.38 * em},
                             {0.17 * em, foot - 0.45 * em},
                             {0.35 * em, foot},
                             {0.56 * em, top},
                             {box.width - 0.05 * em, top}});
        box.place(inside, {0.62 * em, 0});
        return box;
    }

    /// A glyph that is at least so high, centred on the height of a fraction's bar.
    TexBox enlarged(const QString& sign, double height, Manner manner) const {
        const TexBox plain = text(sign, manner);
        const double factor =
            std::clamp(height / std::max(1.0, plain.ascent + plain.descent), 1.0, 5.0);
        const TexBox large = text(sign, {manner.size * factor});
        TexBox box;
        box.place(large, {0, (large.ascent - large.descent) / 2 - 0.31 * manner.em()});
        return box;
    }

    QString delimiter() {
        take('\\');
        const QChar sign = peek();
        if (sign.isNull() || !QStringView(u"()[]{}|.").contains(sign))
            refuseTex("\\left and \\right need a bracket after them.");
        ++at_;
        return sign == '.' ? QString() : QString(sign);
    }

    TexBox bracketed(Manner manner) {
        const QString left = delimiter();
        const TexBox inside = list(manner);
        if (commandAhead() != "\\right")
            refuseTex("A \\left has no \\right.");
        at_ += commandAhead().size();
        const double height = inside.ascent + inside.descent;
        TexBox box = enlarged(left, height, manner);
        box.place(inside, {box.width, 0});
        box.place(enlarged(delimiter(), height, manner), {box.width, 0});
        return box;
    }

    TexBox words(Manner manner) {
        const qsizetype end = source_.indexOf('}', at_);
        if (!take('{') || end < 0)
            refuseTex("\\text needs its words between { and }.");
        const qsizetype from = std::exchange(at_, end + 1);
        return text(source_.mid(from, end - from), manner);
    }

    TexBox accented(Manner manner, bool arrow) {
        TexBox box = atom(manner).box;
        const double em = manner.em();
        const QPointF tip(box.width, -box.ascent - 0.17 * em);
        box.lines.push_back({{0.08 * em, tip.y()}, tip});
        if (arrow)
            box.lines.push_back(
                {tip - em * QPointF(0.12, 0.09), tip, tip - em * QPointF(0.12, -0.09)});
        box.ascent += 0.28 * em;
        return box;
    }

    Atom command(const QString& name, Manner manner) {
        if (name == "frac")
            return {fraction(manner)};
        if (name == "sqrt")
            return {root(manner)};
        if (name == "left")
            return {bracketed(manner)};
        if (name == "text")
            return {words(manner)};
        if (name == "mathrm" || name == "mathbf")
            return atom({manner.size, manner.display, true, name == "mathbf"});
        if (name == "vec" || name == "bar" || name == "overline")
            return {accented(manner, name == "vec")};
        if (const auto space = texSpaceNamed(name))
            return {{*space * manner.em()}};
        const std::optional<QString> symbol = texSymbolNamed(name);
        if (!symbol)
            refuseTex(QString("\\%1 is not among the commands that are known.").arg(name));
        return letters(*symbol, manner);
    }

    Atom letters(const QString& symbol, Manner manner) const {
        const TexRole role = texRoleOf(symbol);
        if (role == TexRole::Sum || symbol == "∫")
            return {enlarged(symbol, (manner.display ? 1.4 : 1) * manner.em(), manner), role};
        const bool variable = role == TexRole::Ordinary && symbol[0].isLetter() &&
                              (symbol[0].isLower() || symbol[0].unicode() < 128);
        return {text(symbol, manner, variable && !manner.upright), role};
    }

    Atom unnestedAtom(Manner manner) {
        if (take('{')) {
            Atom group{list(manner)};
            if (!take('}'))
                refuseTex("A { is not closed.");
            return group;
        }
        if (const QString name = commandAhead(); !name.isEmpty()) {
            at_ += name.size();
            return command(name.mid(1), manner);
        }
        const QChar letter = peek();
        if (letter.isNull() || letter == '}')
            refuseTex("Something is missing after _, ^ or a command.");
        if (letter == '_' || letter == '^')
            return {};
        const QString symbol = source_.mid(at_, letter.isHighSurrogate() ? 2 : 1);
        at_ += symbol.size();
        return letters(letter == '-' ? "−" : letter == '\'' ? "′" : symbol, manner);
    }

    Atom atom(Manner manner) {
        if (++depth_ > 30)
            refuseTex("It is nested too deeply.");
        Atom result = unnestedAtom(manner);
        --depth_;
        return result;
    }

    QString source_;
    QFont font_;
    qsizetype at_ = 0;
    int depth_ = 0;
};
// NOLINTEND(misc-no-recursion)

} // namespace

void TexBox::place(const TexBox& other, QPointF at) {
    for (const Glyphs& each : other.glyphs)
        glyphs.push_back({each.text, each.font, each.at + at});
    for (const QPolygonF& line : other.lines)
        lines.push_back(line.translated(at));
    if (other.width <= 0)
        return;
    width = std::max(width, at.x() + other.width);
    ascent = std::max(ascent, other.ascent - at.y());
    descent = std::max(descent, other.descent + at.y());
}

void TexBox::paint(QPainter& painter) const {
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(
        QPen(painter.pen().color(), 0.06 * texEm, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin));
    for (const Glyphs& each : glyphs) {
        painter.setFont(each.font);
        painter.drawText(each.at, each.text);
    }
    for (const QPolygonF& line : lines)
        painter.drawPolyline(line);
}

TexBox layOutTex(const QString& source, const QFont& font, TexStyle style) {
    return TexParser(source, font).whole({1, style == TexStyle::Display});
}

} // namespace d2t4
