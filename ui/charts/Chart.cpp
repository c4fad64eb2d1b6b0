#include "ui/charts/Chart.h"

#include "core/export/Csv.h"

namespace d2t4 {

namespace {

void writeCells(OutputFile& file, const Chart::Heat& heat) {
    constexpr std::array<std::string_view, 3> flagNames{"", "unstable", "diverged"};
    CsvRow row;
    for (int cell = 0; cell < std::ssize(heat.values); ++cell) {
        const double value = heat.values[cell];
        row.add("map").add(heat.centreOf(cell).x).add(heat.centreOf(cell).y);
        row.add(std::isnan(value) ? std::nullopt : std::optional(value));
        row.add(flagNames[static_cast<int>(heat.flagOf(cell))]).writeTo(file);
    }
}

} // namespace

Vec2 Chart::Heat::centreOf(int cell) const {
    const auto [row, column] = std::div(cell, columns);
    return box.low +
           Vec2{box.size().x * (column + 0.5) / columns, box.size().y * (row + 0.5) / rows};
}

std::optional<int> Chart::Heat::cellAt(Vec2 point) const {
    if (values.empty() || !box.contains(point))
        return std::nullopt;
    const auto index = [](double share, int count) {
        return std::min(count - 1, static_cast<int>(share * count));
    };
    const Vec2 offset = point - box.low;
    return index(offset.y / box.size().y, rows) * columns + index(offset.x / box.size().x, columns);
}

void writeChartCsv(OutputFile& file, const Chart& chart) {
    CsvRow row;
    row.add("curve").add(chart.x.column).add(chart.y.column);
    if (chart.heat)
        row.add(chart.heat->column).add("flag");
    row.writeTo(file);
    if (chart.heat)
        writeCells(file, *chart.heat);
    for (const Chart::Curve& curve : chart.curves)
        for (const Vec2 point : curve.points) {
            if (curve.name.empty())
                break;
            row.add(curve.name).add(point.x).add(point.y);
            if (chart.heat)
                row.add(std::nullopt).add(std::nullopt);
            row.writeTo(file);
        }
}

} // namespace d2t4
