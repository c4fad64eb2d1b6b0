#include "ui/style/Captions.h"

#include "core/base/Words.h"
#include "core/model/ModelDescription.h"
#include "ui/style/MathText.h"

#include <QStringList>

namespace d2t4 {

QString labelOf(Model model) {
    return translated(descriptionOf(model).label);
}

QString labelOf(Lattice lattice) {
    return translated(nameOf(lattice));
}

QString labelOf(WallKind kind) {
    const std::array<QString, wallKinds.size()> labels{tr("Reflecting"), tr("Fixed"), tr("Open")};
    return labels[static_cast<int>(kind)];
}

QString describeWall(WallKind kind, Model model) {
    return translated(descriptionOf(model).wallMeanings[static_cast<int>(kind)]);
}

QString titleOf(PlotKind kind) {
    switch (kind) {
    case PlotKind::Error: return tr("Error against time");
    case PlotKind::Totals: return tr("Mass and weighted norm");
    case PlotKind::Eigenvalues: return tr("Eigenvalues");
    case PlotKind::Decay: return tr("Decay rate against |k|");
    case PlotKind::WaveSpeed: return tr("Speed against |k|");
    case PlotKind::Direction: return tr("Speed or decay against direction");
    case PlotKind::Radius: return tr("Spectral radius over the zone");
    case PlotKind::Convergence: return tr("Error against mesh size");
    case PlotKind::Map: return tr("Parameter map");
    case PlotKind::Probes: return tr("Probes");
    case PlotKind::Flux: return tr("Flux through an edge");
    case PlotKind::Profile: return tr("Profile");
    case PlotKind::Table1:
    case PlotKind::Table2:
    case PlotKind::Table3:
    case PlotKind::Table4: break;
    }
    return tr("The paper's Table %1").arg(paperTableOf(kind));
}

QString labelOf(RunId id) {
    return id == RunId::A ? "A" : "B";
}

QString describeModel(const Equation& equation) {
    return equation.lattice == Lattice::Triangles
               ? labelOf(equation.model)
               : tr("%1 on %2").arg(labelOf(equation.model), labelOf(equation.lattice));
}

QString describeMeshSize(const Settings& settings) {
    if (settings.domain() != Domain::MeshFile)
        return "n_x = " + QString::number(settings.nx());
    const double refinements = settings.number(Key::Refine);
    return refinements == 0 ? tr("mesh file") : tr("mesh file with r = %1").arg(refinements);
}

QString describeStep(const Equation& equation, const Settings& settings, std::int64_t step,
                     double time) {
    return tr("%1,  %2,  step %3,  t = %4")
        .arg(describeModel(equation), describeMeshSize(settings), countText(step),
             mathNumber(time));
}

QString describeParameters(const Equation& equation) {
    const Parameters& p = equation.parameters;
    const ModelDescription& model = descriptionOf(equation);
    QStringList parts;
    if (model.has(Key::SJ))
        parts << "s_j = " + mathNumber(p.sJ);
    parts << "s_e = " + mathNumber(p.sE) << "α = " + mathNumber(p.alpha)
          << "λ = " + mathNumber(p.lambda);
    const auto coefficient = equation.coefficient();
    parts << toQt(declarationOf(model.coefficient).symbol) + " = " +
                 (coefficient ? mathNumber(*coefficient) : "∞");
    if (const auto speed = equation.soundSpeed(); speed && model.carriesSound)
        parts << "c_0 = " + mathNumber(*speed);
    return parts.join(",  ");
}

QString describeSetting(Key key, const Settings& settings, const Equation& equation) {
    const Declaration& declaration = declarationOf(key);
    const auto equals = [&](const QString& value) {
        return toQt(declaration.symbol) + " = " + value;
    };
    if (std::ranges::count(models(), key, &ModelDescription::coefficient) > 0)
        return equals(equation.coefficient() ? mathNumber(*equation.coefficient()) : "∞");
    if (isTunable(key))
        return equals(mathNumber(valueOf(equation.parameters, key)));
    if (key == Key::Lattice)
        return labelOf(settings.lattice());
    if (key == Key::Outline || key == Key::Holes)
        return tr("another outline");
    if (key == Key::Mesh || (key == Key::Domain && settings.domain() == Domain::MeshFile))
        return tr("another mesh");
    if (key == Key::Domain)
        return tr("domain: %1").arg(toQt(nameOf(settings.domain())).replace('_', ' '));
    if ((key == Key::Mode || areRivals(key, Key::Mode)) && settings.has(Key::Eigenmode))
        return tr("eigenmode %1").arg(settings.number(Key::Eigenmode));
    if (key == Key::Mode || areRivals(key, Key::Mode))
        return settings.isTyped() ? tr("start by formula")
                                  : tr("mode %1, %2").arg(settings.mode().m).arg(settings.mode().n);
    if (declaration.kind == Kind::Formula) {
        const auto number = parseNumber(settings.formula(key));
        return number ? equals(mathNumber(*number)) : tr("own %1").arg(toQt(declaration.symbol));
    }
    const QString value = toQt(declaration.format(settings.number(key)));
    return declaration.kind == Kind::Choice ? toQt(declaration.symbol).toLower() + ": " + value
                                            : equals(mathNumber(settings.number(key)));
}

QStringList describeParts(const Settings& compare, const Settings& own) {
    QStringList phrases;
    for (const auto parts : {&Settings::boundaries, &Settings::regions})
        for (const auto& [name, values] : (compare.*parts)()) {
            const auto found = (own.*parts)().find(name);
            QStringList given;
            for (const auto& [key, value] : values)
                if (found != (own.*parts)().end() && found->second.contains(key))
                    given << (key == Key::Walls ? "" : toQt(declarationOf(key).symbol) + " = ") +
                                 toQt(declarationOf(key).format(found->second.at(key)));
            if (!given.isEmpty())
                phrases << QString("%1 (%2)").arg(toQt(name).replace('_', ' '), given.join(", "));
        }
    return phrases;
}

QString describeRun(const Run& run, RunId id) {
    const Run& own = run.select(id);
    return describeRun(id, run.experiment()->compare.value(), own.experiment()->settings,
                       own.equation());
}

QString describeRun(RunId id, const Settings& compare, const Settings& own,
                    const Equation& equation) {
    QStringList parts;
    for (const Declaration& each : declarations())
        if (compare.has(each.key))
            parts.insert(each.key == Key::Lattice ? 0 : parts.size(),
                         describeSetting(each.key, own, equation));
    parts << describeParts(compare, own);
    parts.removeDuplicates();
    return parts.isEmpty() ? labelOf(id) : labelOf(id) + ": " + parts.join(", ");
}

} // namespace d2t4
