#include "ui/view/Toolbox.h"

#include "core/case/ActionRole.h"
#include "ui/view/FieldViewParts.h"
#include "ui/view/LatticeActions.h"
#include "ui/widgets/Actions.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/HiddenInPresentation.h"

#include <QActionGroup>
#include <QMenu>
#include <QSlider>

namespace d2t4 {

namespace {

/// The size slider's positions, which are evenly spaced in the logarithm.
constexpr int sizeSteps = 40;

} // namespace

Toolbox::Toolbox(Simulation& simulation, ViewModel& view, SlowMotion& motion, FieldView& fieldView)
    : tools_(makeTools({simulation, view, *this})), handMouseTo_(addToolController(fieldView)),
      menu_(new QMenu(tr("&Tools"), this)), size_(new QSlider(Qt::Vertical)),
      sizeText_(new QLabel) {
    auto* group = new QActionGroup(this);
    for (const auto& tool : tools_) {
        const Tool::Description& description = tool->description;
        QAction* action = newAction(group, "tool." + description.name, description.text,
                                    description.keys, description.tip);
        action->setIcon(iconOf(description.icon));
        action->setCheckable(true);
        menu_->addAction(group->addAction(action));
        connect(action, &QAction::triggered, this,
                [this, chosen = tool.get()] { choose(*chosen); });
    }
    size_->setObjectName("toolSize");
    size_->setRange(0, sizeSteps);
    size_->setMinimumHeight(30);
    size_->setMaximumHeight(110);
    connect(size_, &QSlider::valueChanged, this, &Toolbox::resizeTool);
    QFont small = sizeText_->font();
    small.setPointSizeF(0.8 * small.pointSizeF());
    sizeText_->setFont(small);
    sizeText_->setAlignment(Qt::AlignCenter);
    sizeText_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    layOutRow(this, {makeStrip(), {layOutColumn(nullptr, {makeOptionsBar(), {&fieldView, 1}}), 1}},
              {}, 0);
    connect(&simulation, &Simulation::frameReady, this, &Toolbox::showFrame);
    addClearing(simulation);
    menu_->addSeparator();
    addLatticeActions(*menu_, simulation, view, motion);
    addPopulationLayer(simulation, view, motion, fieldView);
    QAction* pan = group->actions().front();
    pan->trigger();
    connect(&view, &ViewModel::changed, this, [this, pan](const ViewSettings& now) {
        if (!now.inspect && active_->description.icon == Icon::Inspect)
            pan->trigger();
    });
}

QWidget* Toolbox::makeStrip() {
    auto* strip = named(new QWidget, "toolStrip", {}, tr("Tools"));
    HiddenInPresentation::mark(strip);
    strip->setCursor(Qt::ArrowCursor);
    QBoxLayout* column = layOutColumn(strip, {}, {3, 3, 3, 3}, 2);
    for (QAction* action : menu_->actions()) {
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        button->setObjectName(action->objectName() + ".button");
        button->setAccessibleName(action->iconText());
        button->setAutoRaise(true);
        button->setIconSize({22, 22});
        column->addWidget(button);
        buttons_.push_back(button);
    }
    column->addSpacing(6);
    column->addWidget(size_, 100, Qt::AlignHCenter);
    column->addWidget(sizeText_);
    column->addStretch(1);
    return strip;
}

QWidget* Toolbox::makeOptionsBar() {
    auto* bar = new QWidget;
    HiddenInPresentation::mark(bar);
    bar->setCursor(Qt::ArrowCursor);
    // A narrow window cuts the bar short, rather than growing.
    bar->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QBoxLayout* column = layOutColumn(bar, {});
    for (const auto& tool : tools_)
        if (QWidget* options = options_.emplace_back(tool->makeOptions())) {
            options->setContentsMargins(4, 0, 8, 5);
            column->addWidget(options);
        }
    return bar;
}

void Toolbox::addClearing(Simulation& simulation) {
    QAction* clear =
        newAction(this, "clearDrawing", tr("&Clear the drawing"), {},
                  tr("Restart without walls, media, sources, pulses, probes and profile"));
    menu_->addSeparator();
    menu_->addAction(clear);
    connect(clear, &QAction::triggered, &simulation, &Simulation::clearDrawing);
    connect(&simulation, &Simulation::frameReady, clear, [clear](const Frame& frame) {
        clear->setEnabled(std::ranges::any_of(
            frame.experiment->events, [](const Event& event) { return isDrawn(event.action); }));
    });
}

void Toolbox::resetTool() {
    menu_->actions().front()->trigger();
}

void Toolbox::showFrame(const Frame& frame) {
    std::vector<bool> suited;
    for (const auto& tool : tools_)
        suited.push_back(tool->suits(frame));
    const double factor = frame.grid->lengthUnit() / std::exchange(unit_, frame.grid->lengthUnit());
    for (const auto& tool : tools_)
        if (auto& size = tool->size; size && factor != 1)
            for (double* part : {&size->limits.low, &size->limits.high, &size->value})
                // Six digits keep round numbers round.
                *part = QString::number(factor * *part, 'g', 6).toDouble();
    if (std::exchange(suited_, suited) != suited || factor != 1)
        showControls();
}

void Toolbox::choose(Tool& tool) {
    tool.activate();
    active_ = &tool;
    handMouseTo_(tool);
    showControls();
}

void Toolbox::showControls() {
    const Tool& tool = *active_;
    for (std::size_t i = 0; i < tools_.size(); ++i) {
        const QString& main = tools_[i]->description.companionOf;
        buttons_[i]->setVisible(main.isEmpty() || (i < suited_.size() && suited_[i]) ||
                                main == tool.description.name ||
                                main == tool.description.companionOf);
        if (options_[i] != nullptr)
            options_[i]->setVisible(tools_[i].get() == &tool);
    }
    // The picture inherits this cursor whenever it is not being panned.
    setCursor(tool.takes(Qt::LeftButton) ? Qt::CrossCursor : Qt::ArrowCursor);
    size_->setVisible(tool.size.has_value());
    sizeText_->setVisible(tool.size.has_value());
    if (!tool.size)
        return;
    const Interval limits = tool.size->limits;
    const QSignalBlocker quiet(size_);
    size_->setValue(qRound(sizeSteps * std::log(tool.size->value / limits.low) /
                           std::log(limits.high / limits.low)));
    showSize(*tool.size);
}

void Toolbox::resizeTool(int position) {
    auto& size = active_->size;
    if (!size)
        return;
    const Interval limits = size->limits;
    const double value =
        limits.low * std::pow(limits.high / limits.low, static_cast<double>(position) / sizeSteps);
    size->value =
        std::clamp(unit_ * std::round(1000 * value / unit_) / 1000, limits.low, limits.high);
    showSize(*size);
}

void Toolbox::showSize(const Tool::Size& size) {
    size_->setAccessibleName(size.label);
    size_->setToolTip(size.label);
    sizeText_->setToolTip(size.label);
    sizeText_->setText(unit_ == 1 ? QString::number(size.value, 'f', 3)
                                  : QString::number(size.value, 'g', 2));
}

} // namespace d2t4
