#pragma once

#include "core/conditions/WallTable.h"
#include "core/settings/Settings.h"

namespace d2t4 {

/// The rule that one of the domain's walls has for itself; none if it follows the top level's.
std::optional<WallRule> ownRuleOf(const Settings& settings, const DomainWall& wall);
/// The settings' rules, for the walls of their grid.
WallTable::Rules wallRulesOf(const Settings& settings, const CellGrid& grid);

/// The changes that give one wall a rule, or none of its own, and leave the others as they are.
Settings withRuleOn(const Settings& settings, const DomainWall& wall,
                    const std::optional<WallRule>& rule);
/// The changes that replace all that walls have for themselves.
Settings withBoundaries(const Boundaries& walls);

/// The changes that replace all that regions have for themselves.
Settings withRegions(const Boundaries& regions);

} // namespace d2t4
