#include "ui/panels/EquationCard.h"

#include "ui/panels/PanelParts.h"
#include "ui/panels/SettingControls.h"
#include "ui/style/Captions.h"
#include "ui/style/MathText.h"
#include "ui/style/TextTable.h"
#include "ui/widgets/Actions.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/HiddenInPresentation.h"

#include <QClipboard>
#include <QGridLayout>
#include <QGuiApplication>
#include <QPainter>

namespace d2t4 {

namespace {

QString coefficientSymbol(Model model) {
    return toQt(declarationOf(coefficientKey(model)).symbol);
}

QString rateSymbol(Model model) {
    return toQt(declarationOf(rateKey(model)).symbol);
}

QString remarkOn(const Equation& equation) {
    QStringList lines;
    if (const auto speed = equation.soundSpeed(); descriptionOf(equation).carriesSound)
        lines << (speed ? QObject::tr("Speed of sound c_0 = %1").arg(mathNumber(*speed))
                        : QObject::tr("c_0^2 ≤ 0: there is no sound."));
    if (const auto coefficient = equation.coefficient(); !coefficient)
        lines << QObject::tr("%1 = 0 makes %2 infinite.")
                     .arg(rateSymbol(equation.model), coefficientSymbol(equation.model));
    else if (*coefficient < 0)
        lines << QObject::tr("Below zero, it amplifies instead of damping.");
    return lines.join('\n');
}

QString measuredText(const Observed& observed, Model model) {
    const QString text = QObject::tr("Measured %1 = %2")
                             .arg(coefficientSymbol(model),
                                  mathNumber(observed.coefficient, observed.soundSpeed ? 3 : 6));
    return observed.soundSpeed ? text + ", c_0 = " + mathNumber(*observed.soundSpeed) : text;
}

QString whyUnmeasured(const Frame& frame, const RunFrame& run) {
    const auto& samples = run.history->samples();
    if (run.blownUp)
        return QObject::tr("Not measured: it has blown up");
    if (run.terms != EquationTerms())
        return run.terms.forcing ? QObject::tr("Not measured: it is forced")
                                 : QObject::tr("Not measured: there is a medium");
    if (!samples.empty() && samples.back().noReference && !samples.back().amplitude)
        return QObject::tr("Not measured: no exact solution");
    if (!samples.empty() && !samples.back().amplitude)
        return QObject::tr("Not measured: no wave to follow");
    if (frame.step > 0 && frame.step == frame.furthest && !samples.empty() &&
        std::abs(samples.back().amplitude.value_or(0)) < 1e-10 * run.snapshot->densityScale)
        return QObject::tr("Not measured: the wave has died");
    return frame.playing ? QObject::tr("Measuring…") : QObject::tr("Play to measure it");
}

class EquationCard : public QFrame {
public:
    explicit EquationCard(Simulation& simulation) {
        HiddenInPresentation::mark(equation_);
        equation_->setAlignment(Qt::AlignCenter);
        box_->setColumns(10);
        measured_->setToolTip(
            tr("Fitted to the amplitude of the running field's strongest wave, since the last "
               "change. It differs from the prediction by the scheme's error."));
        // Whatever it says, the panel keeps its size.
        measured_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        const auto fitMeasured = [this] {
            measured_->setFixedHeight(fontMetrics().height() * 5 / 4);
        };
        fitMeasured();
        onEvent(*this, QEvent::FontChange, fitMeasured);
        offerLatex();
        auto* grid = new QGridLayout(this);
        grid->setContentsMargins(10, 8, 10, 8);
        grid->addWidget(equation_, 0, 0, 1, 2);
        grid->addWidget(symbol_, 1, 0);
        grid->addWidget(box_, 1, 1);
        grid->addWidget(remark_, 2, 0, 1, 2);
        grid->addWidget(measured_, 3, 0, 1, 2);
        connect(&simulation, &Simulation::frameReady, this,
                [this, &simulation](const Frame& frame) {
                    const RunFrame& run = frame.run(simulation.selected());
                    showMeasured(frame, run);
                    showEquation(run, frame.second.has_value());
                });
        connect(box_, &NumberBox::entered, this, [this, &simulation](const QString& text) {
            const Key key = coefficientKey(shown_ ? shown_->model : Settings().model());
            if (const auto value = readTyped(simulation, key, text))
                simulation.adjust(Settings().set(key, *value));
        });
    }

protected:
    void paintEvent(QPaintEvent*) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(palette().mid().color());
        painter.setBrush(palette().base());
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);
    }

private:
    void showEquation(const RunFrame& run, bool comparing) {
        const Equation& equation = run.equation;
        const ModelDescription& model = descriptionOf(equation);
        const QString name = translated(model.coefficientLabel);
        const QString symbol = coefficientSymbol(equation.model);
        symbol_->setText(mathToHtml(comparing ? tr("%1 of %2").arg(symbol, labelOf(run.id))
                                              : name + ' ' + symbol));
        const bool sameTerms = std::exchange(terms_, run.terms) == run.terms;
        if (std::exchange(shown_, equation) == equation && sameTerms)
            return;
        equation_->setText("<big>" + mathToHtml(formulaOf(equation.model, terms_)) + "</big>");
        box_->setAccessibleName(name);
        box_->setToolTip(mathToHtml(
            tr("%1 = %2. Typing it sets %3.")
                .arg(symbol, translated(model.coefficientFormula), rateSymbol(equation.model))));
        if (const auto coefficient = equation.coefficient())
            box_->display(*coefficient, 4);
        else
            box_->display("∞");
        const QString remark = remarkOn(equation);
        remark_->setText(mathToHtml(remark));
        remark_->setVisible(!remark.isEmpty());
    }

    void offerLatex() {
        QAction* copy = newAction(this, "card.latex", tr("Copy the equation as LaTeX"));
        connect(copy, &QAction::triggered, this, [this] {
            QStringList lines =
                shown_ ? formulaOf(shown_->model, terms_).split('\n') : QStringList();
            std::ranges::transform(lines, lines.begin(), mathToLatex);
            QGuiApplication::clipboard()->setText(lines.join(", \\qquad "));
        });
        addAction(copy);
        setContextMenuPolicy(Qt::ActionsContextMenu);
    }

    void showMeasured(const Frame& frame, const RunFrame& run) {
        measured_->setForegroundRole(run.observed ? QPalette::Text : QPalette::PlaceholderText);
        measured_->setText(mathToHtml(run.observed ? measuredText(*run.observed, run.equation.model)
                                                   : whyUnmeasured(frame, run)));
    }

    std::optional<Equation> shown_;
    EquationTerms terms_;
    QLabel* equation_ = named(mathLabel(), "equation.formula",
                              tr("The equation that the scheme solves, to second order"));
    QLabel* symbol_ = mathLabel();
    NumberBox* box_ = named(new NumberBox, "coefficient.box");
    QLabel* remark_ = named(noteLabel(), "equation.remark");
    QLabel* measured_ = named(mathLabel(), "equation.measured");
};

} // namespace

QString formulaOf(Model model, EquationTerms terms) {
    return translated(descriptionOf(model).equations(terms));
}

QWidget* makeEquationCard(Simulation& simulation) {
    return new EquationCard(simulation);
}

} // namespace d2t4
