#pragma once

#include "core/run/Run.h"

namespace d2t4 {

class ExactSolution;

/// The moments of the cell that stands for a point, beside the exact ones at that cell's centre.
struct Reading {
    Vec2 at;
    std::optional<Moments> computed; ///< None inside a wall, or outside the domain.
    std::optional<Moments> exact;    ///< None there too, or without an exact solution.
};

/// A reading for each point. `exact` is the run's exact solution at its present step.
std::vector<Reading> readingsAt(const SingleRun& run, const Exact& exact,
                                std::span<const Vec2> points);
/// A reading for each point, with NaN for the exact moments that the solution does not know.
std::vector<Reading> readingsAt(const SingleRun& run, const ExactSolution& exact,
                                std::span<const Vec2> points);

/// One cell under the profile's line.
struct ProfilePoint {
    double distance = 0;               ///< Of the cell's centre, along the line.
    Reading reading;                   ///< At that centre.
    Reading onLine{};                  ///< Carried to the line by the slope towards its neighbours.
    std::optional<double> intensity{}; ///< On the line, if it was asked for.
};

/// A point for each cell under the run's profile line, up to about 1000; none without a line.
std::vector<ProfilePoint> profileOf(const SingleRun& run);
/// The points of `profileOf`, each with its intensity filled in.
std::vector<ProfilePoint> profileWithIntensity(const SingleRun& run);

} // namespace d2t4
