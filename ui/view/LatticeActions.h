#pragma once

class QMenu;

namespace d2t4 {

class Simulation;
class ViewModel;
struct Vec2;

/// Slow motion, the overlays, and the keys that walk from triangle to triangle.
void addLatticeActions(QMenu& menu, Simulation& simulation, ViewModel& view);

/// Picks the triangle at a point, and brings up its tab.
void inspectAt(ViewModel& view, Vec2 point);
/// Ends slow motion too.
void stopInspecting(ViewModel& view);

} // namespace d2t4
