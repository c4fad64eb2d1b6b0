#pragma once

#include "core/base/Overloaded.h"
#include "core/experiment/ViewSettings.h"

#include <vector>

namespace d2t4 {

/// Reads view settings one by one, for a file's [view] or a link.
class ViewReader {
public:
    explicit ViewReader(const ViewSettings& before) : view_(before) {}

    static std::vector<std::string_view> keys() {
        std::vector<std::string_view> known;
        const ViewSettings any;
        visitViewSettings(any, [&](std::string_view key, auto&&...) { known.push_back(key); });
        return known;
    }

    /// `value` has the typed readers of a TomlEntry, which throw InputError.
    template <class Value>
    void read(std::string_view key, const Value& value) {
        const auto assign =
            Overloaded{[&](bool& flag) { flag = value.flag(); },
                       [&](double& number, Interval limits) { number = value.number(limits); },
                       [&](Vec2& point) { point = value.point(); },
                       [&](Interval& interval) { interval = value.interval(); },
                       [&]<class Enum>(Enum& choice, std::span<const std::string_view> names) {
                           choice = static_cast<Enum>(value.choice(names));
                       }};
        visitViewSettings(view_, [&](std::string_view each, auto&&... setting) {
            if (each == key)
                assign(setting...);
        });
        ruleGiven_ = ruleGiven_ || key == "range";
        // A range that is given is wanted, unless another rule is named beside it.
        if (key == "manual_range" && !ruleGiven_)
            view_.range = RangeRule::Manual;
    }

    const ViewSettings& view() const { return view_; }

private:
    ViewSettings view_;
    bool ruleGiven_ = false;
};

} // namespace d2t4
