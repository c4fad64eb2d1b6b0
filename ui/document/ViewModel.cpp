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
    return onto;
}

void ViewModel::replace(const ViewSettings& settings) {
    if (settings == settings_)
        return;
    settings_ = settings;
    Q_EMIT changed(settings_);
}

void ViewModel::zoomToFit() {
    ViewSettings fitted = settings_;
    fitted.zoom = 1;
    fitted.pan = {};
    replace(fitted);
}

} // namespace d2t4
