#pragma once

#include "core/io/Files.h"
#include "core/lattice/Geometry.h"

#include <QString>

#include <optional>
#include <vector>

namespace d2t4 {

/// What a plot shows, as plain data. Its labels are in the markup of MathText.h.
struct Chart {
    enum class Scale : std::uint8_t { Linear, Log };
    enum class Stroke : std::uint8_t { Solid, Dashed, Dotted, Faint, Dots, Rings, SolidWithDots };

    struct Axis {
        QString label;
        std::string column; ///< Its name in a CSV file.
        Scale scale = Scale::Linear;
        std::optional<Interval> range{}; ///< By default it fits the curves that are not faint.
    };
    struct Curve {
        QString label;    ///< Without one it stays out of the legend.
        std::string name; ///< In a CSV file. Without one it stays out of that.
        int colour = 0;
        Stroke stroke = Stroke::Solid;
        std::vector<Vec2> points{}; ///< A y that is not finite leaves a gap.
    };
    /// A vertical line.
    struct Mark {
        double x = 0;
        QString label;
    };

    Axis x;
    Axis y;
    std::vector<Curve> curves{};
    std::vector<Mark> marks{};
    QString note{}; ///< A sentence, shown over the curves.
};

/// A row for each point: curve,x,y, under the axes' names.
void writeChartCsv(OutputFile& file, const Chart& chart);

} // namespace d2t4
