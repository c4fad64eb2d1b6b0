#include "ui/render/RenderState.h"

#include "ui/render/SmoothedField.h"
#include "ui/style/Ticks.h"

#include <utility>

namespace d2t4 {

namespace {

double largestArrow(const FieldSnapshot& snapshot, const ViewSettings& view) {
    if (view.range != RangeRule::Auto && snapshot.source() != Source::Difference &&
        (snapshot.layers.empty() || !snapshot.layers.front().outgrowsScale))
        return snapshot.arrowScale;
    double largest = 0;
    for (const FieldSnapshot::Arrow& arrow : snapshot.arrows)
        largest = std::max(largest, length(arrow.j));
    return largest;
}

/// The round range of a field that keeps far from 0, so that a scale from 0 would show it as flat.
std::optional<Interval> rangeAwayFromZero(const FieldSnapshot::Layer& layer) {
    Interval extent{layer.largest, -layer.largest};
    for (const double value : layer.values)
        if (std::isfinite(value))
            extent = extent.including(value);
    // What is flat but for round-off is to look flat.
    if (extent.width() > 0.5 * layer.largest || extent.width() <= 1e-11 * layer.largest + 1e-300)
        return std::nullopt;
    const double step = std::pow(10.0, std::floor(std::log10(extent.width() / 4)));
    return Interval{step * std::floor(extent.low / step + 1e-6),
                    step * std::ceil(extent.high / step - 1e-6)};
}

} // namespace

std::vector<ColourScale> ColourScaleTracker::scalesFor(const FieldSnapshot& snapshot,
                                                       const ViewSettings& view) {
    const bool difference = snapshot.source() == Source::Difference;
    std::vector<ColourScale> colourScales;
    for (const FieldSnapshot::Layer& layer : snapshot.layers) {
        double top = layer.scale;
        if (view.range == RangeRule::Auto) {
            top = layer.largest;
        } else if (difference || layer.outgrowsScale) {
            double& seen =
                (difference ? largestError_ : largestGrown_)[static_cast<int>(layer.field)];
            seen = std::max(seen, layer.largest);
            top = std::max(seen, (difference ? 1e-12 : 1) * layer.scale);
        }
        // Once it has been negative, the colours do not change back and forth.
        if (layer.field == Field::Rho && !difference && !layer.isPositive && layer.largest > 0)
            wentNegative_ = true;
        const bool magnitude = layer.field == Field::Speed || layer.field == Field::Intensity ||
                               (layer.isPositive && !wentNegative_);
        top = top > 1e-300 ? roundedUp(top) : 1;
        ColourScale colourScale =
            magnitude && !difference
                ? ColourScale{&ColourMap::forMagnitudes(view.palette), {0, top}}
                : ColourScale{&ColourMap::forSigned(view.palette), {-top, top}};
        if (view.range == RangeRule::Manual)
            colourScale.range = view.manualRange;
        // A range that reaches below 0 was meant for ρ, so the intensity gets that of such a wave.
        if (const Interval range = colourScale.range;
            layer.field == Field::Intensity && range.low < 0) {
            const double amplitude = std::clamp(std::max(-range.low, range.high), 1e-100, 1e100);
            colourScale.range = {0, roundedUp(amplitude * amplitude / 2)};
        }
        if (const auto own =
                view.range == RangeRule::Auto ? rangeAwayFromZero(layer) : std::nullopt)
            colourScale = {&ColourMap::forMagnitudes(view.palette), *own};
        // From the worst cell to about the typical one, with which a graded mesh's largest cells go
        // off the scale.
        if (layer.field == Field::TimeStep)
            colourScale = {&ColourMap::forMagnitudes(view.palette),
                           {snapshot.dt, std::max(1.1 * snapshot.dt, 1.2 * layer.scale)}};
        colourScales.push_back(colourScale);
    }
    return colourScales;
}

std::vector<ColourScale>
ColourScaleTracker::scalesFor(std::span<const std::shared_ptr<const FieldSnapshot>> snapshots,
                              const ViewSettings& view) {
    const auto blownUp = std::ranges::count_if(
        snapshots, [](const auto& each) { return each->blownUpAt.has_value(); });
    if (std::exchange(blownUp_, blownUp) != blownUp)
        reset();
    std::vector<ColourScale> scales;
    for (const auto& snapshot : snapshots)
        if (!snapshot->blownUpAt || blownUp == std::ssize(snapshots))
            widen(scales, scalesFor(*snapshot, view));
    return scales;
}

void widen(std::vector<ColourScale>& scales, const std::vector<ColourScale>& others) {
    if (scales.empty())
        scales = others;
    for (std::size_t i = 0; i < others.size(); ++i) {
        const auto isSigned = [](Interval range) { return range.low == -range.high; };
        const Interval other = others[i].range;
        const Interval both = scales[i].range.including(other.low).including(other.high);
        const double top = std::max(-both.low, both.high);
        if (isSigned(other))
            scales[i] = others[i];
        scales[i].range = isSigned(scales[i].range) ? Interval{-top, top} : both;
    }
}

void RenderState::show(std::span<const std::shared_ptr<const FieldSnapshot>> snapshots,
                       SmoothedFieldCache& first, SmoothedFieldCache& other) {
    second.clear();
    snapshot = snapshots.front();
    smoothedFields = first.fieldsFor(*this);
    double largest = 0;
    for (const auto& each : snapshots)
        largest = std::max(largest, each->blownUpAt ? 0 : largestArrow(*each, view));
    fullArrow = largest > 1e-300 ? roundedUp(largest) : 1;
    arrowPitch = std::min(snapshot->cellSpacing(), snapshots.back()->cellSpacing());
    if (snapshots.size() == 1) {
        other = {};
        return;
    }
    RenderState b{snapshots.back(),     colourScales, view,      plotStyle,
                  layout.ofSecondRun(), {},           fullArrow, arrowPitch};
    b.smoothedFields = other.fieldsFor(b);
    second.push_back(std::move(b));
}

std::vector<const RenderState*> RenderState::runs() const {
    return second.empty() ? std::vector{this} : std::vector{this, &second.front()};
}

const RenderState& RenderState::runAt(QPointF position) const {
    return !second.empty() && second.front().layout.paneAt(position) != nullptr ? second.front()
                                                                                : *this;
}

SnapshotRequest RenderState::request() const {
    SnapshotRequest wanted;
    wanted.region = layout.visible();
    QSize pixels = layout.inDevicePixels(layout.panes().front().domainRect).size();
    if (view.surface) {
        // Fixed, so that turning and zooming need no new snapshot.
        const Vec2 size =
            (view.split ? 280 : 400) * layout.surfaceFrame().factor * wanted.region.size();
        pixels = QSizeF(size.x, size.y).toSize().expandedTo({2, 2});
    }
    wanted.width = pixels.width();
    wanted.height = pixels.height();
    wanted.source = view.source;
    for (const Pane& pane : layout.panes())
        wanted.fields.push_back(pane.field);
    if (view.arrows && !view.surface)
        wanted.arrowSpacing = layout.arrowSpacing() / layout.scale();
    if (view.inspect || view.slowMotion)
        wanted.populations.inspected = view.inspected;
    if (view.path)
        wanted.populations.pathFrom = view.inspected;
    if (view.slowMotion)
        wanted.populations.minSpacingForAll = layout.arrowSpacing() / layout.scale();
    return wanted;
}

double RenderState::edgeStrength() const {
    const double factor = view.surface ? layout.surfaceFrame().factor : 1;
    const double pixels = snapshot->cellSide * factor * layout.scale();
    return view.edges ? std::clamp((pixels - 8) / 24, 0.0, 1.0) : 0;
}

std::optional<std::size_t> RenderState::layerOf(const Pane& pane) const {
    for (std::size_t i = 0; snapshot && i < snapshot->layers.size(); ++i)
        if (snapshot->layers[i].field == pane.field || layout.panes().size() == 1)
            return i;
    return std::nullopt;
}

} // namespace d2t4
