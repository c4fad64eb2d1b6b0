#include "core/settings/WallRules.h"

#include "core/settings/DomainShape.h"

namespace d2t4 {

std::optional<WallRule> ownRuleOf(const Settings& settings, const DomainWall& wall) {
    const auto key = keyOf(settings.boundaries(), wall.name, wall.number);
    return key ? std::optional(settings.wallCondition(*key)) : std::nullopt;
}

WallTable::Rules wallRulesOf(const Settings& settings, const CellGrid& grid) {
    WallTable::Rules rules{settings.width(), {}, {settings.wallCondition()}};
    for (const DomainWall& wall : grid.walls())
        rules.domain.push_back(ownRuleOf(settings, wall));
    return rules;
}

Settings withRuleOn(const Settings& settings, const DomainWall& wall,
                    const std::optional<WallRule>& rule) {
    Boundaries walls = settings.boundaries();
    const std::string key = keyOf(walls, wall.name, wall.number).value_or(wall.name);
    // A line inside the domain is a wall only while it has a rule.
    if (!rule || (rule == settings.wallCondition() && !wall.runsInside))
        walls.erase(key);
    else
        walls[key] = settingsOf(*rule);
    return withBoundaries(walls);
}

Settings withBoundaries(const Boundaries& walls) {
    Settings changes;
    changes.dropBoundaries();
    for (const auto& [name, keys] : walls)
        for (const auto& [key, value] : keys)
            changes.addToBoundary(name, key, value);
    return changes;
}

Settings withRegions(const Boundaries& regions) {
    Settings changes;
    changes.dropRegions();
    for (const auto& [name, keys] : regions)
        for (const auto& [key, value] : keys)
            changes.addToRegion(name, key, value);
    return changes;
}

} // namespace d2t4
