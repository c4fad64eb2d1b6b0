#pragma once

namespace d2t4 {

class FieldView;
class Simulation;
class SlowMotion;
class ViewModel;

/// Lays a transparent widget over the field view, which animates the populations in slow motion. It
/// zooms in if the cells are too small for that, and out again afterwards.
void addPopulationLayer(Simulation& simulation, ViewModel& view, SlowMotion& motion,
                        FieldView& fieldView);

} // namespace d2t4
