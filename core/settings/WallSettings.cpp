#include "core/base/Words.h"
#include "core/settings/Settings.h"

#include <fmt/format.h>

#include <algorithm>

namespace d2t4 {

namespace {

/// Walls or regions, which may each have some settings for themselves.
struct PartKind {
    std::string_view table;
    std::string_view noun;
    std::string_view example;
    std::span<const Key> keys;

    std::string listedKeys() const {
        std::vector<std::string_view> names;
        for (const Key key : keys)
            names.push_back(declarationOf(key).name);
        return listed(names);
    }

    void add(Boundaries& parts, const std::string& name, Key key, Value value) const {
        const Declaration& declaration = declarationOf(key);
        if (std::ranges::count(keys, key) == 0)
            throw SettingError(key, fmt::format("One {} can have its own {}, but not {}.", noun,
                                                listedKeys(), declaration.name));
        declaration.check(value);
        if (!parts[name].emplace(key, std::move(value)).second)
            throw SettingError(key, fmt::format("{} is given twice for the {} {}.",
                                                declaration.name, noun, inQuotes(name)));
    }

    /// Reads NAME.KEY=VALUE. The name may have dots of its own.
    void add(Boundaries& parts, std::string_view text) const {
        const std::size_t equals = text.find('=');
        const std::size_t dot = text.rfind('.', equals);
        if (equals == std::string_view::npos || dot == std::string_view::npos)
            throw InputError(fmt::format("{} must be NAME.KEY=VALUE, as in {}, or off, not {}.",
                                         table, example, inQuotes(text)));
        const std::string_view word = trimmed(text.substr(dot + 1, equals - dot - 1));
        const auto key = keyNamed(word);
        if (!key)
            throw InputError(
                fmt::format("A {} has no setting {}. Use {}.", noun, inQuotes(word), listedKeys()));
        add(parts, std::string(trimmed(text.substr(0, dot))), *key,
            declarationOf(*key).parse(trimmed(text.substr(equals + 1))));
    }
};

constexpr PartKind wallKind{"boundary", "wall", "left.walls=fixed", wallKeys};
constexpr PartKind regionKind{"region", "region", "core.capacity=2", regionKeys};

} // namespace

void Settings::addToBoundary(const std::string& name, Key key, Value value) {
    wallKind.add(boundaries_, name, key, std::move(value));
}

void Settings::addToRegion(const std::string& name, Key key, Value value) {
    regionKind.add(regions_, name, key, std::move(value));
}

void Settings::addToBoundary(std::string_view text) {
    normalised(trimmed(text)) == "off" ? dropBoundaries() : wallKind.add(boundaries_, text);
}

void Settings::addToRegion(std::string_view text) {
    normalised(trimmed(text)) == "off" ? dropRegions() : regionKind.add(regions_, text);
}

void Settings::dropRegions() {
    regions_.clear();
    dropsRegions_ = true;
}

void Settings::dropBoundaries() {
    boundaries_.clear();
    dropsBoundaries_ = true;
}

WallRule Settings::wallCondition(const std::string& name) const {
    const auto own = boundaries_.find(name);
    const auto valueFor = [&](Key key) {
        return own != boundaries_.end() && own->second.contains(key) ? own->second.at(key)
                                                                     : valueOrDefault(key);
    };
    WallRule rule{static_cast<WallKind>(static_cast<int>(std::get<double>(valueFor(Key::Walls))))};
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
    const bool moves = other.givesDomain() && other.domain() != domain();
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

std::map<Key, Value> settingsOf(const WallRule& rule) {
    std::map<Key, Value> values{{Key::Walls, static_cast<double>(rule.kind)},
                                {Key::WallValue, rule.value},
                                {Key::Admittance, rule.admittance}};
    std::erase_if(values, [&](const auto& entry) { return !suitsWall(entry.first, rule.kind); });
    return values;
}

} // namespace d2t4
