#pragma once

class QMenu;

namespace d2t4 {

class Simulation;
class SlowMotion;
class ViewModel;
struct Vec2;

/// Adds the actions for slow motion, for the lattice's overlays, and for the keys that walk from
/// cell to cell.
void addLatticeActions(QMenu& menu, Simulation& simulation, ViewModel& view, SlowMotion& motion);

/// Inspects the cell at a point, and brings up the inspector's tab.
void inspectAt(ViewModel& view, Vec2 point);
/// Drops the inspected cell, and ends slow motion.
void stopInspecting(ViewModel& view);

} // namespace d2t4
