#pragma once

#include "core/base/Errors.h"
#include "core/base/Overloaded.h"
#include "core/base/Words.h"
#include "core/display/ViewSettings.h"

namespace d2t4 {

/// Reads one setting of the view or the figure, as their visitors show it. `value` has the typed
/// readers of a TomlEntry, which throw InputError.
template <class Value, class... Setting>
void assignFrom(const Value& value, Setting&&... setting) {
    Overloaded{[&](bool& flag) { flag = value.flag(); },
               [&](double& number, Interval limits) { number = value.number(limits); },
               [&](Vec2& point) { point = value.point(); },
               [&](Interval& interval) { interval = value.interval(); },
               [&](FigurePanels& panels) { panels = panelsNamed(value.words()); },
               [&]<class Enum>(Enum& choice, std::span<const std::string_view> names) {
                   choice = static_cast<Enum>(value.choice(names));
               }}(setting...);
}

/// Reads one key of a file's [figure], or of a flag. Throws InputError if there is no such key.
template <class Value>
void readFigureSetting(FigureSettings& figure, std::string_view key, const Value& value) {
    std::vector<std::string_view> known;
    visitFigureSettings(figure, [&](std::string_view each, auto&&... setting) {
        known.push_back(each);
        if (each == key)
            assignFrom(value, setting...);
    });
    if (!indexOf(key, known))
        throw InputError("A figure has no key " + inQuotes(key) + ". Use " + listed(known) + ".");
}

/// Gives a figure in millimetres whichever of a usual width, height and type size were not given.
/// Those of a slide in pixels would make no sense there.
template <class IsGiven>
void completeForPrint(FigureSettings& figure, const IsGiven& isGiven) {
    if (figure.unit != SizeUnit::Millimetres)
        return;
    figure.width = isGiven("width") ? figure.width : 170;
    figure.height = isGiven("height") ? figure.height : 0;
    figure.typeSize = isGiven("type_size") ? figure.typeSize : 8;
}

/// Reads settings into a view one by one, for a file's [view] or a link.
class ViewReader {
public:
    explicit ViewReader(ViewSettings& view) : view_(view) {}

    static std::vector<std::string_view> keys() {
        std::vector<std::string_view> known;
        const ViewSettings any;
        visitViewSettings(any, [&](std::string_view key, auto&&...) { known.push_back(key); });
        return known;
    }

    /// Reads the setting with this key from `value`, as assignFrom does. Throws InputError.
    template <class Value>
    void read(std::string_view key, const Value& value) {
        visitViewSettings(view_, [&](std::string_view each, auto&&... setting) {
            if (each == key)
                assignFrom(value, setting...);
        });
        ruleGiven_ = ruleGiven_ || key == "range";
        // A range that is given is wanted, unless another rule is named beside it.
        if (key == "manual_range" && !ruleGiven_)
            view_.range = RangeRule::Manual;
    }

private:
    ViewSettings& view_;
    bool ruleGiven_ = false;
};

} // namespace d2t4
