#pragma once

#include <QWidget>

namespace d2t4 {

class Simulation;
struct DomainWall;
struct WallRule;

/// Opens a dialog for the rule on one wall, and calls `answer` if the user accepts it.
void askForWallRule(const QString& title, const WallRule& rule, Simulation& simulation,
                    QWidget& owner, std::function<void(const WallRule&)> answer);
/// Asks for the rule on one of the domain's walls, and restarts the run with the answer.
void askForRuleOn(const DomainWall& wall, Simulation& simulation, QWidget& owner);

} // namespace d2t4
