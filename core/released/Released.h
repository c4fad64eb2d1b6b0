#pragma once

#include "core/run/Run.h"
#include "core/state/CellFields.h"

namespace d2t4 {

// Released calls that the program itself no longer needs. They work on a State of the paper's
// lattice, through the code that serves every lattice.

/// Fills a state of zeros with the start that the settings ask for. Throws SettingError.
Start fillStart(State& state, const Settings& settings, const Equation& equation,
                const Progress& progress);

/// Turns a state that holds these waves at equilibrium into their prepared start.
void prepare(State& state, const Waves& waves, const Equation& equation, const Progress& progress);

/// One exact field at the centres of a mesh's triangles.
class ExactSampler {
public:
    ExactSampler(const Mesh& mesh, const Waves& waves, const Equation& equation, Field field);

    /// Replaces `values` by one for each of the strip's rows.
    void read(Strip strip, std::vector<double>& values) const {
        BlockReader(field_.read)(mesh_.indexOf(strip), values);
    }
    /// No value is larger than this. Those far below it are zeros, blurred by round-off.
    double bound() const { return field_.bound; }

private:
    Mesh mesh_;
    ExactField field_;
};

} // namespace d2t4
