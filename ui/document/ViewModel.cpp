#include "ui/document/ViewModel.h"

#include <any>
#include <vector>

namespace d2t4 {

ViewSettings withViewChanges(ViewSettings onto, const ViewSettings& before,
                             const ViewSettings& after) {
    const auto valuesOf = [](const ViewSettings& view) {
        std::vector<std::any> values;
        visitViewSettings(view, [&](std::string_view, const auto& value, const auto&...) {
            values.emplace_back(value);
        });
        return values;
    };
    const std::vector<std::any> old = valuesOf(before);
    const std::vector<std::any> now = valuesOf(after);
    std::size_t index = 0;
    visitViewSettings(onto, [&]<class T>(std::string_view, T& value, const auto&...) {
        if (std::any_cast<T>(old[index]) != std::any_cast<T>(now[index]))
            value = std::any_cast<T>(now[index]);
        ++index;
    });
    if (after.figure != before.figure)
        onto.figure = after.figure;
    if (after.plots != before.plots)
        onto.plots = after.plots;
    return onto;
}

void ViewModel::replace(ViewSettings settings) {
    if (settings == settings_)
        return;
    const auto changes = [&](auto... members) {
        return ((settings.*members != settings_.*members) || ...);
    };
    if (PlotSettings& plots = settings.plots;
        plots == settings_.plots) { // Else a case brings its own.
        if (changes(&ViewSettings::zoom, &ViewSettings::pan))
            plots.pictureZoom.reset();
        const bool otherField = changes(&ViewSettings::field, &ViewSettings::split);
        if (otherField)
            plots.splitField.reset();
        std::erase_if(plots.zooms, [&](const auto& zoom) {
            switch (zoom.first.first) {
            case PlotKind::Error:
                return changes(&ViewSettings::logScale, &ViewSettings::relativeError);
            case PlotKind::Map: return changes(&ViewSettings::mapAxes);
            case PlotKind::Probes:
            case PlotKind::Profile: return otherField;
            default: return false;
            }
        });
    }
    settings_ = std::move(settings);
    Q_EMIT changed(settings_);
}

void ViewModel::zoomToFit() {
    ViewSettings fitted = settings_;
    fitted.zoom = 1;
    fitted.pan = {};
    replace(fitted);
}

} // namespace d2t4
