#pragma once

#include "core/scheme/Collision.h"

#include <string>
#include <vector>

namespace d2t4 {

/// A block's arrays of populations, each starting at the block's first cell.
template <class Number>
using BlockLanes = PerPopulation<Number*>;

/// The four arrays of a strip of the paper's triangles.
template <class Number>
using Lanes = std::array<Number*, 4>;

/// Neighbouring cells of a block, with what their collision needs. Arrays start at the block's
/// first cell.
struct CellSpan {
    /// What differs from one cell of the span to the next.
    enum class Varying : std::uint8_t { Nothing, Rates, RatesAndShares };
    using Kernel = void (*)(const BlockLanes<double>& g, const CellSpan& span);

    Range cells;
    Relaxation relaxation;
    Varying varying = Varying::Nothing;
    Kernel kernel = nullptr; ///< Applies `collide` to the cells.
    const double* gains = nullptr;
    const double* losses = nullptr;
    BlockLanes<const double> shares{};
};

/// Applies `collide` to some of a strip's triangles.
using Kernel = void (*)(const Lanes<double>& g, Range positions, const Relaxation& relaxation);

/// The loops over cells, as compiled for one family of vector instructions.
struct InstructionSet {
    std::string name;
    Kernel kernel = nullptr;
    CellSpan::Kernel (*kernelFor)(int links, CellSpan::Varying varying) = nullptr;
    /// Multiplies `count` values by their factors, and returns what their sum gains by that.
    double (*scale)(double* values, const double* factors, int count) = nullptr;
};

/// The instruction sets that this processor has, the best first.
const std::vector<InstructionSet>& instructionSets();

} // namespace d2t4
