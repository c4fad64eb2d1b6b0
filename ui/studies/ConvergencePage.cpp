#include "ui/studies/ConvergencePage.h"

#include "core/formula/Number.h"
#include "core/study/KeptStudy.h"
#include "core/study/QuarticTie.h"
#include "ui/charts/Plot.h"
#include "ui/document/ViewModel.h"
#include "ui/style/MathText.h"
#include "ui/style/SettingSymbols.h"
#include "ui/style/Theme.h"
#include "ui/widgets/Actions.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/ProgressMeter.h"
#include "ui/widgets/SegmentedControl.h"
#include "ui/worker/Simulation.h"

#include <QComboBox>
#include <QRegularExpression>

namespace d2t4 {

namespace {

/// Throws InputError.
std::vector<int> meshesIn(const QString& text, Key key) {
    std::vector<int> meshes;
    const std::string list = QString(text).replace(';', ',').toStdString();
    for (const std::string_view part : splitAtCommas(list)) {
        // Spaces separate plain numbers too, but not the terms of a sum.
        const QString item = toQt(part).simplified();
        const bool plain = !item.contains(QRegularExpression("[^0-9 ]"));
        for (const QString& word : plain ? item.split(' ', Qt::SkipEmptyParts) : QStringList(item))
            meshes.push_back(
                static_cast<int>(std::get<double>(declarationOf(key).parse(word.toStdString()))));
    }
    return meshes;
}

/// A case that has just been opened may still be on its way to the step at which it was saved.
std::int64_t studiedStep(const Frame& frame) {
    return frame.target.value_or(frame.step);
}

QString listOfMeshes(const std::vector<int>& meshes) {
    QStringList words;
    for (const int size : meshes)
        words << QString::number(size);
    return words.join(", ");
}

} // namespace

ConvergencePage::ConvergencePage(Simulation& simulation, ViewModel& view)
    : PlotPage(simulation, "convergencePage", tr("Convergence")), view_(view),
      plot_(new Plot(PlotKind::Convergence)), preset_(new QComboBox),
      meshes_(new QLineEdit(listOfMeshes(usualMeshes(Domain::Rectangle)))),
      hold_(new SegmentedControl("convergence.hold")), ownSettings_(new QWidget),
      table_(named(new QLabel, "convergence.table")),
      sentence_(named(noteLabel(), "convergence.sentence")),
      holdRates_(textButton("convergence.remedy", tr("Hold the rates"))), task_(this) {
    layOutRow(this, {{plot_, 4}, {makeResults(), 5}});
    auto* meter = new ProgressMeter(task_, "convergence");
    addControls({meter, preset_});
    addStudies();
    addTableCopyActions("convergence", [this] { return report_.joinedTables(); });
    table_->setContextMenuPolicy(Qt::NoContextMenu);
    connect(meter, &ProgressMeter::cancelled, this, [this] { stopWithError(tr("Cancelled.")); });
    connect(&task_, &Task::failed, this, &ConvergencePage::stopWithError);
    connect(meshes_, &QLineEdit::returnPressed, this, &ConvergencePage::run);
    connect(hold_, &SegmentedControl::chosen, this, &PlotPage::flush);
    connect(preset_, &QComboBox::currentIndexChanged, this, [this](int table) {
        ownSettings_->setVisible(table == 0);
        if (table > 0 && paper_.empty())
            runPaper();
        showReport();
        view_.set(&PlotSettings::paperTable, table);
    });
    connect(&view, &ViewModel::changed, this,
            [this](const ViewSettings& now) { followView(now.plots); });
    connect(&simulation, &Simulation::frameReady, this, &ConvergencePage::followCase);
}

void ConvergencePage::followView(const PlotSettings& plots) {
    preset_->setCurrentIndex(plots.paperTable);
    if (std::exchange(shown_, plots.study) == plots.study)
        return;
    const Domain domain =
        simulation().frame() ? simulation().frame()->grid->domain() : Domain::Rectangle;
    meshes_->setText(listOfMeshes(shown_.meshes.empty() ? usualMeshes(domain) : shown_.meshes));
    hold_->setCurrent(static_cast<int>(
        shown_.hold.value_or(shown_.meshes.empty() ? Hold::Rates : Hold::Coefficient)));
    scheduleRefresh();
}

void ConvergencePage::addStudies() {
    const auto add = [&](Button study, const QString& text, std::optional<Hold> hold) {
        studies_[study] = newAction(this, toQt(buttonNames[static_cast<int>(study)]), text);
        connect(studies_[study], &QAction::triggered, this, [this, hold] {
            view_.set(&ViewSettings::panel, Panel::Convergence);
            preset_->setCurrentIndex(hold ? 0 : std::max(1, preset_->currentIndex()));
            due_ = hold.has_value();
            tied_ = simulation().isQuartic();
            if (hold)
                hold_->setCurrent(static_cast<int>(*hold));
            else if (paper_.empty() && !task_.isRunning())
                runPaper();
            runWhenCurrent();
        });
    };
    add(Button::Converge, tr("Refine the mesh, holding the coefficient"), Hold::Coefficient);
    add(Button::ConvergeRates, tr("Refine the mesh, holding the rates"), Hold::Rates);
    add(Button::PaperTables, tr("Recompute the paper's tables"), std::nullopt);
    connect(&simulation(), &Simulation::frameReady, this, &ConvergencePage::runWhenCurrent);
}

void ConvergencePage::startStudy(Button study) {
    studies_.at(study)->trigger();
}

void ConvergencePage::runWhenCurrent() {
    if (simulation().isCurrent() && std::exchange(due_, false))
        run();
}

/// A wide table takes room from the plot, and then goes on below itself.
void ConvergencePage::fitTable() {
    const int frame = 28 + style()->pixelMetric(QStyle::PM_ScrollBarExtent);
    constexpr int largestShare = 66;
    for (int pairs = 6; pairs > 0; --pairs) {
        table_->setText(report_.tablesAsHtml(pairs));
        if (table_->sizeHint().width() + frame <= width() * largestShare / 100)
            break;
    }
    const int share =
        std::clamp(100 * (table_->sizeHint().width() + frame) / std::max(1, width()) + 1, 45,
                   largestShare + 1);
    auto* row = static_cast<QBoxLayout*>(layout());
    // In a tall place the plot has the whole width.
    const bool isTall = height() > 0.6 * width();
    row->setDirection(isTall ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight);
    row->setStretch(0, isTall ? 60 : 100 - share);
    row->setStretch(1, isTall ? 40 : share);
}

QWidget* ConvergencePage::makeSettings() {
    named(preset_, "convergence.preset", tr("The present experiment, or one of the paper's tables"),
          tr("Study"));
    preset_->addItems({tr("This experiment"), tr("Table 1: diffusion"), tr("Table 2: ζ = 10⁻³"),
                       tr("Table 3: ζ = 10⁻⁴"), tr("Table 4: ζ = 10⁻⁵")});
    named(meshes_, "convergence.meshes", tr("The mesh sizes, separated by commas"), tr("Meshes"));
    hold_->add(static_cast<int>(Hold::Coefficient), "coefficient", "κ",
               tr("Every mesh solves the same equation"));
    hold_->add(static_cast<int>(Hold::Rates), "rates", tr("rates"),
               tr("Every mesh has the same s_j and s_e"));
    hold_->setCurrent(static_cast<int>(Hold::Rates));
    auto* start =
        textButton("convergence.run", tr("Run"), tr("Repeat the experiment on each mesh"));
    connect(start, &QToolButton::clicked, this, &ConvergencePage::run);
    sizeSymbol_ = mathLabel("n_x");
    layOutRow(ownSettings_, {sizeSymbol_, meshes_, new QLabel(tr("Hold")), hold_, start});
    return ownSettings_;
}

QWidget* ConvergencePage::makeResults() {
    table_->setTextFormat(Qt::RichText);
    table_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    table_->setAlignment(Qt::AlignTop | Qt::AlignLeft);
    QScrollArea* scroll = inScrollArea(table_);
    scroll->setMinimumHeight(30);
    scroll->setAccessibleName(tr("Table of errors"));
    holdRates_->hide();
    connect(holdRates_, &QToolButton::clicked, this, [this] { startStudy(Button::ConvergeRates); });
    return columnWidget({makeSettings(), {scroll, 1}, sentence_, {holdRates_, 0, Qt::AlignLeft}},
                        {6, 6, 8, 4}, 3);
}

void ConvergencePage::run() {
    const FramePtr frame = simulation().frame();
    failure_.clear();
    plot_->fit();
    if (preset_->currentIndex() > 0 || !frame) {
        runPaper();
        return;
    }
    try {
        PlotSettings plots = view_.settings().plots;
        plots.study = {meshesIn(meshes_->text(), sizeKey_), static_cast<Hold>(hold_->current())};
        plots.endTime = frame->experiment->view.plots.endTime; // Not that of the last study.
        // A plan that is refused leaves the last result on show.
        for (ConvergencePlan plan : studyPlans(*frame->experiment, studiedStep(*frame), plots)) {
            plan.meshes = plots.study.meshes; // Even if none was typed.
            plan.check();
        }
        view_.set(&ViewSettings::plots, withEndTime(plots, *frame->experiment));
        runKept(*frame);
    } catch (const std::runtime_error& error) {
        stopWithError(withSettingSymbols(error.what()));
    }
}

bool ConvergencePage::isOutOfDate(const Frame& frame) const {
    const auto caseIn = [](const ConvergenceStudy& study) -> const Case& {
        return study.plan.experiment;
    };
    return hold_->current() != static_cast<int>(results_.front().plan.hold) ||
           !std::ranges::equal(
               studiesOf(*frame.experiment, studiedStep(frame), view_.settings().plots), results_,
               {}, caseIn, caseIn);
}

void ConvergencePage::followCase(const Frame& frame) {
    // A case that has just been opened has nothing to undo.
    if (std::exchange(generation_, frame.generation) != frame.generation && !frame.canUndo)
        started_.reset();
    const Key key = meshSizeKey(frame.grid->domain());
    if (std::exchange(sizeKey_, key) == key)
        return;
    sizeSymbol_->setText(mathToHtml(toQt(declarationOf(key).symbol)));
    if (frame.canUndo) // Values of nx are no refinements, unless the case has brought them.
        view_.set(&PlotSettings::study, {});
    if (shown_.meshes.empty())
        meshes_->setText(listOfMeshes(usualMeshes(frame.grid->domain())));
}

void ConvergencePage::runKept(const Frame& frame) {
    started_ = shown_;
    failure_.clear();
    std::vector<ConvergenceStudy> studies;
    try {
        studies = studiesOf(*frame.experiment, studiedStep(frame), view_.settings().plots);
        for (const ConvergenceStudy& study : studies)
            study.plan.check();
    } catch (const std::runtime_error& error) {
        stopWithError(withSettingSymbols(error.what()));
        return;
    }
    results_ = studies;
    task_.start([this, studies](const Task::Context& context) {
        const double share = 1.0 / static_cast<double>(studies.size());
        for (int i = 0; i < std::ssize(studies); ++i)
            converge(studies[i].plan, part(context.progress, i * share, (i + 1) * share),
                     [&](const ConvergenceRow& row) {
                         context.deliver([this, i, row] {
                             results_[i].rows.push_back(row);
                             showReport();
                         });
                     });
    });
    showReport();
}

void ConvergencePage::runPaper() {
    task_.enqueue([this](const Task::Context& context) {
        context.deliver([this, columns = computePaperTables()] {
            paper_ = columns;
            showReport();
        });
    });
}

void ConvergencePage::stopWithError(const QString& sentence) {
    failure_ = sentence;
    showReport();
}

void ConvergencePage::showReport() {
    const int table = preset_->currentIndex();
    report_ = table > 0 ? reportOn(paper_, table) : reportOn(results_);
    plot_->setKind(table > 0 ? static_cast<PlotKind>(static_cast<int>(PlotKind::Table1) + table - 1)
                             : PlotKind::Convergence);
    plot_->setChart(report_.chart);
    fitTable();
    flush();
}

void ConvergencePage::refresh(const Frame& frame) {
    if (!shown_.meshes.empty() && started_ != shown_ && simulation().isCurrent() && isVisible() &&
        preset_->currentIndex() == 0) {
        runKept(frame);
        return;
    }
    if (plot_->chart().x.column.empty()) {
        showReport();
        return;
    }
    hold_->setLabel(static_cast<int>(Hold::Coefficient),
                    toQt(declarationOf(coefficientKey(frame.equation.model)).symbol));
    if (!std::exchange(tied_, simulation().isQuartic()) && tied_)
        hold_->setCurrent(static_cast<int>(Hold::Rates));
    const bool own = preset_->currentIndex() == 0;
    QString text = mathToHtml(report_.sentence);
    if (own && !failure_.isEmpty())
        text = "<qt>" + failure_.toHtmlEscaped();
    else if (own && leavesQuartic(frame.equation, static_cast<Hold>(hold_->current())))
        text = mathToHtml(tr("Holding κ changes s_j with the mesh, and so leaves the quartic "
                             "curve. Hold the rates to see order 4."));
    else if (own && rows().empty())
        text =
            tr("Run repeats this experiment on each mesh, up to the same stage of the solution.");
    else if (own && isOutOfDate(frame))
        text = mathToHtml(tr("This result is for earlier parameters; run it again.") + " " +
                          report_.sentence);
    else if (own && report_.warning)
        text = QString("<span style='color:%1'>%2</span>")
                   .arg(PlotStyle::of(*this).warning.name(),
                        withSettingSymbols(toQt(report_.warning->text)).toHtmlEscaped());
    sentence_->setText(text);
    holdRates_->setVisible(own && report_.warning && report_.warning->remedy &&
                           !isOutOfDate(frame));
}

} // namespace d2t4
