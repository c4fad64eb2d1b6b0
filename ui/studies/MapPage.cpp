#include "ui/studies/MapPage.h"

#include "core/study/KeptStudy.h"
#include "core/study/Theory.h"
#include "ui/charts/Plot.h"
#include "ui/studies/MapChart.h"
#include "ui/style/Captions.h"
#include "ui/style/MathText.h"
#include "ui/style/SettingSymbols.h"
#include "ui/view/ViewBindings.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/ProgressMeter.h"
#include "ui/worker/Simulation.h"

#include <QCheckBox>
#include <QFormLayout>

namespace d2t4 {

namespace {

bool haveSameAxes(const SweepPlan& a, const SweepPlan& b) {
    return a.measure == b.measure && a.field == b.field &&
           std::equal(a.axes.begin(), a.axes.end(), b.axes.begin(), b.axes.end(),
                      [](const SweepAxis& p, const SweepAxis& q) { return p.key == q.key; });
}

} // namespace

MapPage::MapPage(Simulation& simulation, ViewModel& view)
    : PlotPage(simulation, "mapPage", tr("Parameter map")), view_(view),
      plot_(new Plot(PlotKind::Map)), measure_(new SegmentedControl("map.measure")),
      plane_(new SegmentedControl("map.axes")), field_(new SegmentedControl("map.field")),
      relative_(new QCheckBox(tr("Relative"))), timeBox_(new NumberBox),
      quartic_(new QCheckBox(tr("Stay on the quartic curve"))),
      again_(textButton("map.run", tr("Compute again"))),
      sentence_(named(noteLabel(), "map.sentence")), task_(this) {
    layOutRow(this, {{plot_, 1}, makeSettings()});
    addChoices(view);
    auto* meter = new ProgressMeter(task_, "map");
    again_->hide();
    addControls({meter, again_});

    plot_->enablePicking();
    connect(plot_, &Plot::grabbed, this,
            [this, &simulation] { gesture_ = simulation.newGesture(); });
    connect(plot_, &Plot::picked, this, &MapPage::pick);
    connect(again_, &QToolButton::clicked, this, [this] {
        compute();
        flush();
    });
    connect(meter, &ProgressMeter::cancelled, this,
            [this] { stopWithError(tr("Cancelled: the map is unfinished.")); });
    connect(&task_, &Task::failed, this, [this](const QString& message) {
        result_ = {};
        stopWithError(message);
    });
    connect(timeBox_, &NumberBox::entered, this, &MapPage::enterTime);
    connect(quartic_, &QCheckBox::clicked, &simulation, &Simulation::setQuartic);
}

void MapPage::addChoices(ViewModel& view) {
    measure_->add(static_cast<int>(SweepMeasure::Error), "error", tr("Error"),
                  tr("The largest error at the chosen time"));
    measure_->add(static_cast<int>(SweepMeasure::DecayRate), "decay", tr("Decay rate"),
                  tr("The relative error of the mode's decay rate"));
    measure_->add(static_cast<int>(SweepMeasure::Radius), "radius", tr("Radius"),
                  tr("The spectral radius over all wave vectors"));
    for (int id = 0; id < std::ssize(mapPlanes); ++id) {
        const Declaration& x = declarationOf(mapPlanes[id][0]);
        const Declaration& y = declarationOf(mapPlanes[id][1]);
        plane_->add(id, toQt(x.name) + "." + toQt(y.name), toQt(x.symbol) + ", " + toQt(y.symbol),
                    tr("The third parameter stays as its slider has it"));
    }
    for (const Field field : {Field::Rho, Field::Jx, Field::Jy})
        field_->add(static_cast<int>(field), toQt(nameOf(field)), symbolOf(field),
                    tr("The field whose error is shown"));
    named(relative_, "map.relative", tr("The paper's measure: divided by the largest |exact|"));
    bindToFlag(relative_, view, &ViewSettings::mapRelative);
    setWhenChosen(measure_, view, &ViewSettings::mapMeasure);
    setWhenChosen(plane_, view, &ViewSettings::mapAxes);
    setWhenChosen(field_, view, &ViewSettings::mapField);
    connect(&view, &ViewModel::changed, this, [this](const ViewSettings& settings) {
        measure_->setCurrent(static_cast<int>(settings.mapMeasure));
        scheduleRefresh();
    });
    for (SegmentedControl* choice : {measure_, plane_, field_})
        connect(choice, &SegmentedControl::chosen, this, &PlotPage::flush);
}

QWidget* MapPage::makeSettings() {
    named(timeBox_, "map.time", {}, tr("Time of the error"));
    named(quartic_, "quartic",
          mathToHtml(
              tr("Beyond the paper: s_e follows s_j and α, so that diffusion is of fourth order")));
    sentence_->setAlignment(Qt::AlignTop);
    sentence_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* form = new QFormLayout;
    form->setVerticalSpacing(4);
    form->setFieldGrowthPolicy(QFormLayout::FieldsStayAtSizeHint);
    form->addRow(tr("Show"), measure_);
    form->addRow(planeLabel_ = new QLabel,
                 layOutRow(nullptr, {plane_, field_, BoxItem::stretch()}));
    form->addRow(tr("At time"), layOutRow(nullptr, {timeBox_, relative_, BoxItem::stretch()}));
    form->addRow(quartic_);
    return columnWidget({form, {sentence_, 1}}, {8, 8, 10, 2});
}

void MapPage::refresh(const Frame& frame) {
    const ViewSettings& view = view_.settings();
    plane_->setCurrent(static_cast<int>(mapAxesFor(descriptionOf(frame.equation), view)));
    SweepPlan plan = mapPlanFor(frame.run(simulation().selected()), view);
    const bool sameAxes = haveSameAxes(plan, plan_);
    if (!sameAxes || plan.experiment != plan_.experiment || interrupted_) {
        // While the third slider moves, the old map stays until the first cells of the new one.
        if (!sameAxes || plan.experiment.settings.model() != plan_.experiment.settings.model()) {
            result_ = {};
            colourRange_.reset();
        }
        plan_ = std::move(plan);
        compute();
    }
    std::vector<Equation> equations;
    for (const RunFrame* run : frame.runs())
        equations.push_back(run->equation);
    if (std::exchange(drawnRelative_, view.mapRelative) != view.mapRelative) {
        drawn_.clear();
        colourRange_.reset();
    }
    if (std::exchange(drawn_, equations) != equations)
        draw(frame);
    showSettings(frame);
}

void MapPage::draw(const Frame& frame) {
    Chart chart = mapChart(plan_, result_, frame, {simulation().selected(), drawnRelative_});
    // While the cells come in, the colours keep the range that they had.
    const bool isWhole =
        std::ranges::count(result_.cells, SweepCell::Status::Pending, &SweepCell::status) == 0;
    if (chart.heat && isWhole)
        colourRange_ = chart.heat->range;
    else if (chart.heat && colourRange_)
        chart.heat->range = colourRange_;
    plot_->setChart(std::move(chart));
}

void MapPage::resizeEvent(QResizeEvent*) {
    static_cast<QBoxLayout*>(layout())->setDirection(
        height() > 0.8 * width() ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight);
}

void MapPage::showSettings(const Frame& frame) {
    const ModelDescription& model = descriptionOf(frame.equation);
    for (int id = 0; id < std::ssize(mapPlanes); ++id)
        plane_->setButtonVisible(id, model.has(mapPlanes[id][0]));
    const RunFrame& run = frame.run(simulation().selected());
    const PlotSettings& plots = view_.settings().plots;
    timeBox_->display(plots.mapTime.value_or(withEndTime(plots, *run.experiment).endTime.value()),
                      4);
    field_->setCurrent(static_cast<int>(plan_.field));
    field_->setVisible(offersMapFields(run.experiment->settings));
    plane_->setVisible(field_->isHidden());
    planeLabel_->setText(field_->isHidden() ? tr("Over") : tr("Of"));
    for (QWidget* control : std::initializer_list<QWidget*>{timeBox_, relative_, field_})
        control->setEnabled(plan_.measure == SweepMeasure::Error);
    quartic_->setEnabled(model.hasQuarticCurve);
    quartic_->setVisible(frame.hasPaperLattice() && frame.equation.lattice == Lattice::Triangles &&
                         run.id == RunId::A);
    quartic_->setChecked(simulation().isQuartic());
    sentence_->setText(failure_.isEmpty() ? mathToHtml(summaryOf(frame))
                                          : "<qt>" + failure_.toHtmlEscaped());
}

QString MapPage::summaryOf(const Frame& frame) const {
    if (simulation().isQuartic() && !quarticRate(frame.equation))
        return translated(whyNoQuartic(frame.equation));
    const bool blank =
        std::none_of(result_.cells.begin(), result_.cells.end(),
                     [](const SweepCell& cell) { return cell.status == SweepCell::Status::Done; });
    if (blank && !result_.whyUndefined.empty())
        return toQt(result_.whyUndefined);
    if (!cellsRepeat(*frame.grid) && plan_.measure != SweepMeasure::Error)
        return tr("This map is of the regular lattice, not this mesh. Click or drag on it to move "
                  "the sliders.");
    return frame.second ? tr("This is the map of run %1. Click or drag on it to move that run.")
                              .arg(labelOf(simulation().selected()))
                        : tr("Click or drag on the map to move the sliders.");
}

void MapPage::compute() {
    interrupted_ = false;
    drawn_.clear();
    failure_.clear();
    again_->hide();
    task_.start([this, plan = plan_](const Task::Context& context) {
        sweep(plan, context.progress, [&](const SweepResult& soFar) {
            context.deliver([this, soFar] {
                result_ = soFar;
                drawn_.clear();
                flush();
            });
        });
    });
}

void MapPage::stopWithError(const QString& sentence) {
    failure_ = sentence;
    drawn_.clear();
    again_->show();
    flush();
}

void MapPage::hideEvent(QHideEvent*) {
    interrupted_ = task_.isRunning() && again_->isHidden();
    task_.cancel();
}

void MapPage::enterTime(const QString& text) {
    try {
        view_.set(&PlotSettings::mapTime,
                  text.trimmed().isEmpty()
                      ? std::nullopt
                      : std::optional(
                            std::get<double>(declarationOf(Key::Time).parse(text.toStdString()))));
        if (again_->isHidden())
            failure_.clear();
    } catch (const InputError& error) {
        failure_ = withSettingSymbols(error.what());
    }
    flush();
}

void MapPage::pick(Vec2 point) {
    if (plan_.axes.empty())
        return;
    Settings changes;
    for (const auto& [axis, value] :
         {std::pair(plan_.axes.front(), point.x), std::pair(plan_.axes.back(), point.y)})
        changes.set(axis.key,
                    std::round(1000 * std::clamp(value, axis.span.low, axis.span.high)) / 1000);
    simulation().adjust(changes, gesture_);
}

} // namespace d2t4
