#pragma once

#include "core/cells/CellFields.h"

namespace d2t4 {

/// The rule on every wall.
struct WallRule {
    WallKind kind = WallKind::Reflecting;
    /// At the middle of a wall's edge. It is asked only if the kind has a value.
    std::function<double(Vec2)> density;
};

/// The populations in the cells of a grid, and all that a run does to them.
class CellState {
public:
    /// What a cell holds when the wall over it is erased.
    enum class Uncovered : std::uint8_t { AsItWas, Empty };

    virtual ~CellState() = default;
    virtual std::unique_ptr<CellState> clone() const = 0;

    virtual std::shared_ptr<const CellGrid> grid() const = 0;
    virtual std::unique_ptr<const CellFields> fields(const Parameters& parameters) const = 0;
    virtual std::int64_t openCount() const = 0;
    /// The memory that a copy takes.
    virtual std::size_t bytes() const = 0;
    /// The largest magnitude of any population in an open cell, as a density.
    virtual double largestPopulation() const = 0;
    /// The least and the largest density on any wall, and 0.
    virtual Interval wallDensities() const = 0;

    /// The bits depend neither on the number of threads nor on how steps are split among calls.
    virtual void step(const Parameters& parameters, std::int64_t steps) = 0;
    /// Adds `values` of ρ, Jx, Jy or e to a block. With ρ comes its equilibrium energy. Different
    /// threads may add to different blocks.
    virtual void addMoment(int block, Field field, std::span<const double> values,
                           const Parameters& parameters) = 0;
    /// How many cells a stroke would leave open.
    virtual std::int64_t openCountAfter(const Stroke& stroke) const = 0;
    /// Makes the cells under a stroke solid, or open again. Returns the mass that the open cells
    /// have gained by it. If a wall's density throws, nothing has changed.
    virtual double paint(const Stroke& stroke, const WallRule& rule, Uncovered uncovered,
                         const Parameters& parameters) = 0;
};

} // namespace d2t4
