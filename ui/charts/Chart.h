#pragma once

#include "core/files/Files.h"
#include "core/lattice/Geometry.h"

#include <QString>

#include <optional>
#include <vector>

namespace d2t4 {

/// What a plot shows, as plain data. Its labels are in the markup of MathText.h.
struct Chart {
    enum class Scale : std::uint8_t { Linear, Log };
    /// How a curve is drawn. The strokes from Dots onwards mark each of its points.
    enum class Stroke : std::uint8_t {
        Solid,
        Dashed,
        LongDashed,
        Dotted,
        Thin,
        ThinDotted,
        Faint,
        Sparse, ///< Dots far apart, which hide nothing of a heat map.
        Dots,
        SmallDots, ///< Only for points that are parted by gaps.
        Rings,
        SolidWithDots
    };

    struct Axis {
        QString label;
        std::string column; ///< Its name in a CSV file.
        Scale scale = Scale::Linear;
        std::optional<Interval> range{}; ///< By default it fits the curves that are not faint.
        std::vector<double> ticks{};     ///< Where to put ticks, if not at round values.
    };
    struct Curve {
        QString label;    ///< The legend's entry. Without one, the curve stays out of the legend.
        std::string name; ///< The name in a CSV file. Without one, the curve is not exported.
        int colour = 0;
        Stroke stroke = Stroke::Solid;
        std::vector<Vec2> points{}; ///< A y that is not finite leaves a gap.
    };
    /// A vertical line.
    struct Mark {
        double x = 0;
        QString label;
    };

    /// Values on a grid, in colour under the curves. It needs linear axes, which fit it by default.
    struct Heat {
        /// Unstable cells are hatched, and diverged ones filled in the colour of warnings.
        enum class Flag : std::uint8_t { None, Unstable, Diverged };

        Box box; ///< The outer edges of the cells.
        int columns = 0;
        int rows = 0;
        std::vector<double> values{}; ///< Row by row from the bottom. NaN leaves a blank.
        std::vector<Flag> flags{};    ///< One for each cell, or none at all.
        Scale scale = Scale::Linear;
        std::optional<Interval> range{}; ///< The colour range. By default it fits the values.
        QString label{};
        std::string column = "value"; ///< Its name in a CSV file.

        Flag flagOf(int cell) const { return flags.empty() ? Flag::None : flags[cell]; }
        Vec2 centreOf(int cell) const;
        std::optional<int> cellAt(Vec2 point) const;
    };

    Axis x;
    Axis y;
    std::vector<Curve> curves{};
    std::vector<Mark> marks{};
    QString note{};           ///< A sentence, shown over the curves.
    bool equalAspect = false; ///< Widens an axis until a unit is as long on both.
    std::optional<Heat> heat{};
    QString caption{}; ///< An export's caption, if the chart is not about the running case.

    /// Adds a curve that only guides the eye, and is left out of CSV files. Without points it is
    /// just an entry in the legend.
    void addGuide(const QString& label, int colour, Stroke stroke, std::vector<Vec2> points = {}) {
        curves.push_back({label, {}, colour, stroke, std::move(points)});
    }
};

/// Writes a row for each point: curve,x,y, under the axes' names. A heat map adds a row for each
/// cell, and two columns: its value and its flag.
void writeChartCsv(OutputFile& file, const Chart& chart);

} // namespace d2t4
