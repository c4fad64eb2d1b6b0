#include "core/formula/FormulaError.h"
#include "core/settings/FormulaSettings.h"
#include "ui/panels/SettingControls.h"
#include "ui/style/MathText.h"
#include "ui/style/SettingSymbols.h"
#include "ui/style/Theme.h"
#include "ui/widgets/CollapsibleSection.h"

#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPainter>

#include <set>

namespace d2t4 {

namespace {

/// A line of text with a mark under one character.
class MarkedEdit : public QLineEdit {
public:
    std::optional<int> mark;

protected:
    void paintEvent(QPaintEvent* event) override {
        QLineEdit::paintEvent(event);
        if (!mark)
            return;
        const int caret = cursorPosition();
        const int between = fontMetrics().horizontalAdvance(
            text().mid(std::min(caret, *mark), std::abs(caret - *mark)));
        const double left = cursorRect().center().x() + (*mark < caret ? -between : between);
        const QRectF box(left, 3,
                         std::max(6, fontMetrics().horizontalAdvance(text().mid(*mark, 1))),
                         height() - 6);
        QPainter painter(this);
        const QColor warning = PlotStyle::of(*this).warning;
        painter.fillRect(box, withAlpha(warning, 0.25));
        painter.fillRect(QRectF(box.left(), box.bottom() - 2, box.width(), 2), warning);
    }
};

class FormulaBox : public QWidget {
public:
    FormulaBox(Simulation& simulation, Key key)
        : simulation_(simulation), key_(key), edit_(new MarkedEdit), fault_(new QLabel) {
        const Declaration& declaration = declarationOf(key);
        edit_->setObjectName(toQt(declaration.name) + ".formula");
        edit_->setAccessibleName(translated(declaration.meaning));
        setFocusProxy(edit_);
        edit_->setPlaceholderText(key == Key::Exact ? tr("in x, y, t, kappa, zeta, c0")
                                                    : toQt(Settings().formula(key)));
        edit_->setToolTip("<span>" + translated(declaration.meaning) + ".<br>" +
                          tr("Use x, y, pi, e, + - * / ^, conditions such as 1 &lt; x &lt; 1.5, "
                             "and, or, if(c, a, b), sin, exp, sqrt, abs, min, max, hypot, noise(x, "
                             "y, seed) and the like, in up to %1 characters.")
                              .arg(maxFormulaLength) +
                          "</span>");
        fault_->setObjectName(toQt(declaration.name) + ".fault");
        fault_->setTextFormat(Qt::PlainText);
        fault_->setWordWrap(true);
        fault_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        fault_->hide();

        QLabel* symbol = mathLabel(toQt(declaration.symbol));
        symbol->setMinimumWidth(fontMetrics().height());
        auto* grid = new QGridLayout(this);
        grid->setContentsMargins({});
        grid->setVerticalSpacing(2);
        grid->addWidget(symbol, 0, 0);
        grid->addWidget(edit_, 0, 1);
        grid->addWidget(fault_, 1, 0, 1, 2);

        connect(edit_, &QLineEdit::textEdited, this, &FormulaBox::apply);
        connect(edit_, &QLineEdit::returnPressed, edit_, &QWidget::clearFocus);
        connect(edit_, &QLineEdit::editingFinished, this, [this] { gesture_.reset(); });
        // A refused formula is of no use to another run.
        connect(&simulation, &Simulation::frameReady, this, [this](const Frame& frame) {
            if (std::exchange(generation_, frame.generation) != frame.generation &&
                !edit_->hasFocus() && !fault_->isHidden()) {
                gesture_.reset();
                inForce_.reset();
            }
        });
        followCurrentFrames(simulation, this, [this](const Frame& frame) {
            display(frame.experiment->settings.formula(key_));
        });
        connect(&simulation, &Simulation::refused, this, [this](const Refusal& refusal) {
            if (refusal.key == key_ && edit_->isModified())
                showFault(withSettingSymbols(refusal.message), refusal.position);
        });
    }

private:
    /// Shows the formula in force, unless the user is typing in the box.
    void display(const std::string& formula) {
        if (std::exchange(inForce_, formula) == formula || (gesture_ && typed_.contains(formula)))
            return;
        gesture_.reset();
        edit_->setText(formula == Settings().formula(key_) ? QString() : toQt(formula));
        edit_->setCursorPosition(0);
        showFault({}, {});
    }

    void apply() {
        const std::string text = edit_->text().trimmed().isEmpty() ? Settings().formula(key_)
                                                                   : edit_->text().toStdString();
        try {
            showFault(toQt(readFormula(key_, text).value_or("")), {});
        } catch (const FormulaError& error) {
            showFault(tr("Character %1: %2").arg(error.position + 1).arg(error.what()),
                      error.position);
            return;
        }
        if (!gesture_) {
            gesture_ = simulation_.newGesture();
            typed_.clear();
        }
        typed_.insert(text);
        simulation_.edit(Settings().set(key_, text), gesture_);
    }

    void showFault(const QString& message, std::optional<std::size_t> position) {
        edit_->mark = position ? std::optional(static_cast<int>(*position)) : std::nullopt;
        edit_->update();
        QPalette colours;
        colours.setColor(QPalette::WindowText, PlotStyle::of(*this).warning);
        fault_->setPalette(colours);
        fault_->setText(message);
        fault_->setVisible(!message.isEmpty());
        if (!message.isEmpty())
            scrollIntoView(this);
    }

    Simulation& simulation_;
    Key key_;
    MarkedEdit* edit_;
    QLabel* fault_;
    std::optional<std::string> inForce_;
    std::uint64_t generation_ = 0;
    Gesture gesture_;
    std::set<std::string> typed_; ///< The formulas sent during the present gesture.
};

} // namespace

QWidget* makeFormulaBox(Simulation& simulation, Key key) {
    return new FormulaBox(simulation, key);
}

} // namespace d2t4
