#include "ui/theory/TheoryPage.h"

#include "core/study/Theory.h"
#include "ui/document/ViewModel.h"
#include "ui/style/Captions.h"
#include "ui/style/MathText.h"
#include "ui/theory/TheoryLatex.h"
#include "ui/theory/TheoryMatrix.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/SegmentedControl.h"
#include "ui/worker/Simulation.h"

#include <QCheckBox>
#include <QScrollBar>
#include <QTextBrowser>

namespace d2t4 {

namespace {

constexpr int equationsId = 100;

} // namespace

TheoryPage::TheoryPage(Simulation& simulation, ViewModel& view)
    : PlotPage(simulation, "theoryPage", tr("Equations")), choice_(new SegmentedControl("theory")),
      naive_(new QCheckBox(tr("Naive"))), equations_(new QTextBrowser), matrix_(new TheoryMatrix) {
    choice_->add(equationsId, "equations", tr("PDE"),
                 tr("The equivalent equations, to fourth order"));
    const auto offer = [this](BipointMatrix which, const char* name, const char* symbol,
                              const QString& tip) {
        choice_->add(static_cast<int>(which), name, symbol, tip);
    };
    offer(BipointMatrix::Breathing, "breathing", "R_d", tr("The breathing matrix"));
    offer(BipointMatrix::Moments, "moments", "m_r", tr("The breathing moments"));
    offer(BipointMatrix::Advection, "advection", "Λ_r", tr("The advection matrix"));
    offer(BipointMatrix::Relaxation, "relaxation", "J_{0r}", tr("The relaxation matrix"));
    offer(BipointMatrix::Henon, "henon", "Σ", tr("The Hénon matrix"));
    offer(BipointMatrix::Amplification, "amplification", "G(k)", tr("The amplification matrix"));
    named(naive_, "theory.naive", tr("Add the equations that one triangle alone would give"));
    addRegularLatticeNote();
    addControls({naive_, choice_});
    connect(choice_, &SegmentedControl::chosen, this, &PlotPage::flush);
    connect(&view, &ViewModel::changed, this,
            [this](const ViewSettings& settings) { naive_->setChecked(settings.naive); });
    connect(naive_, &QCheckBox::toggled, this, [this, &view](bool on) {
        view.set(&ViewSettings::naive, on);
        if (isVisible())
            flush();
    });

    named(equations_, "theory.text", {}, tr("Equivalent equations"));
    equations_->setFrameShape(QFrame::NoFrame);
    equations_->setFocusPolicy(Qt::TabFocus);
    named(matrix_, "theory.matrix", {}, tr("Matrix"));
    layOutRow(this, {equations_, matrix_}, {4, 0, 0, 0});
    matrix_->hide();
    equations_->setContextMenuPolicy(Qt::NoContextMenu);
    QAction* copy = addCopyAction("theory.latex", tr("Copy the equations or the matrix as LaTeX"),
                                  [this] { return latex(); });
    copy->setIconText("LaTeX");
    auto* button = new QToolButton;
    button->setDefaultAction(copy);
    addControls({button});
}

void TheoryPage::refresh(const Frame& frame) {
    const RunFrame& selected = frame.run(simulation().selected());
    const bool bipoint = selected.equation.lattice == Lattice::Triangles;
    constexpr int amplificationId = static_cast<int>(BipointMatrix::Amplification);
    for (int id = 0; id < amplificationId; ++id)
        choice_->setButtonVisible(id, bipoint);
    if (!bipoint && choice_->current() < amplificationId)
        choice_->setCurrent(amplificationId);
    Subject subject{{},
                    {},
                    selected.id,
                    modeWaveVector(selected.experiment->settings),
                    choice_->current(),
                    naive_->isChecked()};
    for (const RunFrame* run : frame.runs()) {
        subject.equations.push_back(run->equation);
        subject.names << run->name;
    }
    if (std::exchange(shown_, subject) == subject)
        return;
    const bool equations = subject.choice == equationsId;
    equations_->setVisible(equations);
    naive_->setVisible(equations && frame.hasTriangles());
    matrix_->setVisible(!equations);
    if (equations) {
        const int scrolled = equations_->verticalScrollBar()->value();
        const PlotStyle plotStyle = PlotStyle::of(*this);
        QString html;
        for (const RunFrame* run : frame.runs()) {
            if (frame.second)
                html += QString("<p style='margin:2px 4px; color:%1'><b>%2</b></p>")
                            .arg(plotStyle.curve(static_cast<int>(run->id)).name(),
                                 mathToHtml(run->name));
            html += writeEquations(run->equation, subject.naive, plotStyle);
        }
        equations_->setHtml(html);
        equations_->verticalScrollBar()->setValue(scrolled);
    } else {
        const Equation& equation = selected.equation;
        WrittenMatrix matrix = bipoint
                                   ? writeMatrix(static_cast<BipointMatrix>(subject.choice),
                                                 {equation.model, equation.parameters}, subject.kDx)
                                   : writeAmplification(equation, subject.kDx);
        if (frame.second)
            matrix.caption.prepend(tr("Run %1. ").arg(labelOf(selected.id)));
        matrix_->display(matrix);
    }
}

QString TheoryPage::latex() const {
    if (!shown_ || shown_->choice != equationsId)
        return matrixToLatex(matrix_->matrix());
    QString text;
    for (std::size_t i = 0; i < shown_->equations.size(); ++i)
        text +=
            (shown_->equations.size() > 1 ? "% run " + labelOf(static_cast<RunId>(i)) + '\n' : "") +
            equationsToLatex(shown_->equations[i], shown_->naive);
    return text;
}

void TheoryPage::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange && shown_) {
        shown_.reset();
        scheduleRefresh();
    }
}

} // namespace d2t4
