#pragma once

#include "core/measure/Sample.h"

namespace d2t4 {

inline constexpr int maxSweepPoints = 512 * 512;

/// Evenly spaced values of one setting.
struct SweepAxis {
    Key key = Key::SJ;
    Interval span; ///< From the first value to the last, which may be the smaller.
    int count = 1;

    /// The value at an index from 0 to count − 1.
    double value(int index) const;
    /// Reads KEY=FROM:TO:COUNT. Throws InputError.
    static SweepAxis parse(std::string_view text);
};

/// One case over a grid of one or two of its numbers.
struct SweepPlan {
    Case experiment; ///< Each run ends where this case does, or after nx steps.
    std::vector<SweepAxis> axes;
    SweepMeasure measure = SweepMeasure::Error;
    Field field = Field::Rho;

    int columns() const { return axes.front().count; }
    int rows() const { return axes.size() > 1 ? axes.back().count : 1; }
    /// The settings at one point of the grid. Throws SettingError if a value is beyond its limits.
    Settings settingsAt(int column, int row) const;
    /// Throws InputError if the plan makes no sense, or is too large.
    void check() const;
};

/// The result at one point of the grid.
struct SweepCell {
    /// Undefined: there is no exact solution, no decay to compare with, or no rate for that κ.
    enum class Status : std::uint8_t { Pending, Done, Diverged, Undefined };

    Status status = Status::Pending;
    /// The largest error; the decay rate over the equation's, less 1; or the spectral radius.
    double value = 0;
    FieldError error{}; ///< All measures of the error, if the sweep measures the error.
};

inline constexpr std::array<std::string_view, 4> sweepStatusNames{"pending", "done", "diverged",
                                                                  "undefined"};

/// The results over the whole grid.
struct SweepResult {
    int columns = 0;
    int rows = 0;
    std::vector<SweepCell> cells; ///< Row by row.
    std::string whyUndefined{};   ///< Why the first undefined cell is undefined.

    const SweepCell& at(int column, int row) const { return cells[row * columns + column]; }
    /// The cell at a point or, while it is pending, the nearest cell of a coarser grid.
    const SweepCell& standIn(int column, int row) const;
};

/// Works from coarse to fine on all threads, showing `onGrowth` the result so far now and then.
/// Throws InputError if the plan fails its check.
SweepResult sweep(const SweepPlan& plan, const Progress& progress = {},
                  const std::function<void(const SweepResult&)>& onGrowth = {});

/// The quartic curve in the plane of two of s_j, s_e and α, with the third as in `parameters`.
/// A point whose y is NaN marks a gap.
std::vector<Vec2> quarticCurve(const Parameters& parameters, Key x, Key y);

} // namespace d2t4
