#include "ui/render/Contours.h"

#include "ui/render/DisplayMesh.h"
#include "ui/render/RenderState.h"
#include "ui/style/Ticks.h"

#include <QPen>

#include <vtkCellArray.h>
#include <vtkContourFilter.h>
#include <vtkDoubleArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>

namespace d2t4 {

namespace {

/// Joins the filter's segments end to end, so that dashes can run along them. vtkStripper does that
/// in quadratic time, which a noisy field makes too slow.
std::vector<std::vector<vtkIdType>> chainsOf(vtkPolyData& segments) {
    std::vector<std::vector<vtkIdType>> links(segments.GetNumberOfPoints());
    vtkCellArray& lines = *segments.GetLines();
    vtkIdType count = 0;
    const vtkIdType* ends = nullptr;
    for (lines.InitTraversal(); lines.GetNextCell(count, ends) != 0;) {
        links[ends[0]].push_back(ends[1]);
        links[ends[1]].push_back(ends[0]);
    }
    std::vector<std::vector<vtkIdType>> chains;
    // Open lines first, from their ends; what remains is loops.
    for (const bool loops : {false, true})
        for (vtkIdType start = 0; start < std::ssize(links); ++start) {
            if (links[start].empty() || (!loops && links[start].size() != 1))
                continue;
            auto& chain = chains.emplace_back(1, start);
            for (vtkIdType at = start; !links[at].empty(); at = chain.back()) {
                chain.push_back(links[at].back());
                links[at].pop_back();
                std::erase(links[chain.back()], at);
            }
        }
    return chains;
}

} // namespace

std::vector<double> contourLevels(Interval range) {
    std::vector<double> levels = roundTicks(range, mostContours);
    const double slack = 1e-6 * range.width();
    std::erase_if(levels, [&](double level) {
        return level == 0 || level < range.low + slack || level > range.high - slack;
    });
    return levels;
}

std::vector<Contour> traceContours(const DisplayMesh& displayMesh,
                                   const std::vector<double>& values, Interval range) {
    const std::vector<double> levels = contourLevels(range);
    if (displayMesh.faces.empty() || levels.empty())
        return {};
    // Measured from a node, since the filter's floats would blur a deep zoom.
    const Vec2 origin = displayMesh.nodes.front();
    vtkNew<vtkPoints> points;
    vtkNew<vtkDoubleArray> fractions;
    const auto fractionOf = [&](double value) { return (value - range.low) / range.width(); };
    for (std::size_t i = 0; i < values.size(); ++i) {
        points->InsertNextPoint(displayMesh.nodes[i].x - origin.x,
                                displayMesh.nodes[i].y - origin.y, 0);
        fractions->InsertNextValue(std::clamp(fractionOf(values[i]), -1e6, 1e6));
    }
    vtkNew<vtkCellArray> faces;
    for (const DisplayMesh::Face& face : displayMesh.faces)
        faces->InsertNextCell({face[0], face[1], face[2]});
    vtkNew<vtkPolyData> data;
    data->SetPoints(points);
    data->SetPolys(faces);
    data->GetPointData()->SetScalars(fractions);

    vtkNew<vtkContourFilter> filter;
    filter->SetInputData(data);
    filter->ComputeNormalsOff();
    for (int i = 0; i < std::ssize(levels); ++i)
        filter->SetValue(i, fractionOf(levels[i]));
    filter->Update();
    vtkPolyData& segments = *filter->GetOutput();

    std::vector<Contour> contours;
    for (const auto& chain : chainsOf(segments)) {
        const double found = range.at(segments.GetPointData()->GetScalars()->GetTuple1(chain[0]));
        Contour& contour = contours.emplace_back();
        contour.level =
            std::ranges::min(levels, {}, [&](double level) { return std::abs(level - found); });
        for (const vtkIdType id : chain) {
            const double* point = segments.GetPoint(id);
            contour.points.push_back(origin + Vec2{point[0], point[1]});
        }
    }
    return contours;
}

QRgb contourColour(double level, const ColourScale& colourScale) {
    return qGray(colourScale.map->at(level, colourScale.range)) < 100 ? 0xfff2f4f7 : 0xff20242c;
}

QPen contourPen(double level, const ColourScale& colourScale, double weight) {
    QPen pen(QColor(contourColour(level, colourScale)), weight, Qt::SolidLine, Qt::FlatCap);
    if (level < 0)
        pen.setDashPattern({4, 3});
    return pen;
}

} // namespace d2t4
