#include "core/base/Words.h"
#include "core/experiment/Settings.h"

#include <fmt/format.h>

#include <algorithm>

namespace d2t4 {

void Settings::addToBoundary(const std::string& name, Key key, Value value) {
    const Declaration& declaration = declarationOf(key);
    if (std::ranges::count(wallKeys, key) == 0)
        throw SettingError(
            key,
            fmt::format("One wall can have its own walls, wall_value and admittance, but not {}.",
                        declaration.name));
    declaration.check(value);
    if (!boundaries_[name].emplace(key, std::move(value)).second)
        throw SettingError(key, fmt::format("{} is given twice for the wall {}.", declaration.name,
                                            inQuotes(name)));
}

void Settings::addToBoundary(std::string_view text) {
    if (normalised(trimmed(text)) == "off") {
        dropBoundaries();
        return;
    }
    const std::size_t equals = text.find('=');
    const std::size_t dot = text.find('.');
    if (equals == std::string_view::npos || dot > equals)
        throw InputError(
            fmt::format("boundary must be NAME.KEY=VALUE, as in left.walls=fixed, or off, not {}.",
                        inQuotes(text)));
    const std::string_view word = trimmed(text.substr(dot + 1, equals - dot - 1));
    const auto key = keyNamed(word);
    if (!key)
        throw InputError(fmt::format(
            "A wall has no setting {}. Use walls, wall_value or admittance.", inQuotes(word)));
    addToBoundary(normalised(trimmed(text.substr(0, dot))), *key,
                  declarationOf(*key).parse(trimmed(text.substr(equals + 1))));
}

void Settings::dropBoundaries() {
    boundaries_.clear();
    dropsBoundaries_ = true;
}

WallCondition Settings::wallCondition(const std::string& name) const {
    const auto own = boundaries_.find(name);
    const auto valueFor = [&](Key key) {
        return own != boundaries_.end() && own->second.contains(key) ? own->second.at(key)
                                                                     : valueOrDefault(key);
    };
    WallCondition rule{
        static_cast<WallKind>(static_cast<int>(std::get<double>(valueFor(Key::Walls))))};
    if (suitsWall(Key::WallValue, rule.kind))
        rule.value = std::get<std::string>(valueFor(Key::WallValue));
    if (suitsWall(Key::Admittance, rule.kind))
        rule.admittance = std::get<double>(valueFor(Key::Admittance));
    return rule;
}

bool Settings::isUsedByWalls(Key key) const {
    return suitsWall(key, walls()) || std::ranges::any_of(boundaries_, [&](const auto& wall) {
               return !wall.second.contains(key) && suitsWall(key, wallCondition(wall.first).kind);
           });
}

/// What `other` leaves without a use goes, unless `other` itself gives it.
void Settings::overlayWalls(const Settings& other) {
    const bool moves = other.has(Key::Domain) && other.domain() != domain();
    if (moves && !Mesh(1, other.domain()).periodicInY())
        clear(Key::OpenBorders);
    if (!moves && !other.has(Key::Walls) && !other.dropsBoundaries_ && other.boundaries_.empty())
        return;
    if (moves || other.dropsBoundaries_)
        boundaries_.clear();
    if (other.has(Key::Walls))
        set(Key::Walls, other.walls());
    for (const auto& [name, keys] : other.boundaries_)
        for (const auto& [key, value] : keys)
            boundaries_[name][key] = value;
    for (auto& [name, keys] : boundaries_) {
        const auto given = other.boundaries_.find(name);
        std::erase_if(keys, [&, kind = wallCondition(name).kind](const auto& entry) {
            return !suitsWall(entry.first, kind) &&
                   (given == other.boundaries_.end() || !given->second.contains(entry.first));
        });
    }
    std::erase_if(boundaries_, [](const auto& wall) { return wall.second.empty(); });
    for (const Key key : wallKeys)
        if (!isUsedByWalls(key))
            clear(key);
}

std::map<Key, Value> settingsOf(const WallCondition& rule) {
    std::map<Key, Value> values{{Key::Walls, static_cast<double>(rule.kind)},
                                {Key::WallValue, rule.value},
                                {Key::Admittance, rule.admittance}};
    std::erase_if(values, [&](const auto& entry) { return !suitsWall(entry.first, rule.kind); });
    return values;
}

} // namespace d2t4
