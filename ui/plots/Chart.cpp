#include "ui/plots/Chart.h"

#include "core/io/Csv.h"

namespace d2t4 {

void writeChartCsv(OutputFile& file, const Chart& chart) {
    CsvRow row;
    row.add("curve").add(chart.x.column).add(chart.y.column).writeTo(file);
    for (const Chart::Curve& curve : chart.curves)
        for (const Vec2 point : curve.points)
            if (!curve.name.empty())
                row.add(curve.name).add(point.x).add(point.y).writeTo(file);
}

} // namespace d2t4
