#pragma once

class QWidget;

namespace d2t4 {

class Simulation;
struct MeshGroup;

/// Asks for the capacity and the conductivity of one region of a mesh file, and restarts the run
/// with them.
void askForMediumIn(const MeshGroup& region, Simulation& simulation, QWidget* parent);

} // namespace d2t4
