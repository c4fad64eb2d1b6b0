#pragma once

#include "core/lattice/Mesh.h"
#include "core/settings/Settings.h"

namespace d2t4 {

/// Throws InputError if the populations of this mesh would not fit in the memory.
void requireMemoryFor(const Mesh& mesh);

// The size of a run that has not been made yet, whatever its lattice.

/// The number of cells, drawn walls included. On a meshed domain it is an estimate.
std::int64_t cellCountFor(const Settings& settings);
/// The memory that the populations take. It is all that a copy of the run adds.
std::size_t populationBytesFor(const Settings& settings);
/// Throws InputError if the memory for the run is not to be had.
void requireMemoryFor(const Settings& settings);

} // namespace d2t4
