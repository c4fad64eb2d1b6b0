#pragma once

#include "core/cells/CellGrid.h"
#include "core/run/Run.h"
#include "ui/worker/ConditionsSnapshot.h"
#include "ui/worker/PopulationSnapshot.h"

#include <QString>

namespace d2t4 {

/// What a view shows, and at what resolution.
struct SnapshotRequest {
    Box region;
    int width = 0; ///< In device pixels.
    int height = 0;
    std::vector<Field> fields;
    Source source = Source::Computed;
    std::optional<double> arrowSpacing{}; ///< In the domain's units.
    PopulationRequest populations{};

    bool operator==(const SnapshotRequest&) const = default;
};

/// The visible part of a run. While cells are large it lists them; once they are down to a few
/// pixels it holds one value for each pixel, so that its size does not grow with the mesh.
struct FieldSnapshot {
    struct Layer {
        Field field = Field::Rho;
        std::vector<double> values; ///< By cell, or by pixel from the bottom left.
        double largest = 0;         ///< The largest magnitude in view.
        double scale = 1;           ///< The magnitude that the start leads one to expect.
        bool outgrowsScale = false; ///< A source may take the field beyond `scale`.
        /// True if nothing negative was put in, and the field in view has not gone far below 0.
        bool isPositive = false;
        /// Beside a raster, the unblended values of any listed cells.
        std::vector<double> cellValues;
    };
    struct Arrow {
        Vec2 at;
        Vec2 j;
    };

    SnapshotRequest request;
    std::shared_ptr<const CellGrid> grid;
    RunId runId = RunId::A;
    QString runName; ///< In a comparison, the run's letter and what differs. Else empty.
    double dt = 0;
    /// In a comparison, the step at which this run blew up.
    std::optional<std::int64_t> blownUpAt;
    double cellSide = 1; ///< The typical size of the cells in view.
    bool isRaster = false;
    /// At 0 a pixel has its cell's own value, and at 1 the mean of a pair of triangles.
    double blendToMeans = 0;
    std::vector<PlacedCell> cells; ///< The cells in view, sorted; none if too small to point at.
    std::vector<Layer> layers;
    std::vector<Arrow> arrows;
    double arrowScale = 1;
    double densityScale = 1; ///< The scale of ρ, even while another field is shown.
    Instruments instruments;
    PopulationSnapshot populations;
    ConditionsSnapshot conditions;
    bool intensityIsAveraged = false;
    /// Why the exact field or the difference cannot be shown; the computed field is, instead.
    std::optional<NoReference> noReference;

    /// The typical distance between the centres in view.
    double cellSpacing() const { return cellSide / grid->side() * grid->spacing(); }
    Source source() const { return noReference ? Source::Computed : request.source; }
    /// A layer's value at a point of the domain: a number, `outsideMark` or `solidMark`.
    double valueAt(const Layer& layer, Vec2 point) const;
    /// The value of the one cell at a point, never a mean; none if cells are too small to point at.
    std::optional<double> cellValueAt(const Layer& layer, Vec2 point) const;
};

/// Copies what the request asks for out of a run.
FieldSnapshot takeSnapshot(const Run& run, const SnapshotRequest& request);

/// A snapshot for each run of the case. They share a colour bar, so either both show the exact
/// field or the error, or neither does.
std::vector<std::shared_ptr<const FieldSnapshot>> takeSnapshots(const Run& run,
                                                                const SnapshotRequest& request);

} // namespace d2t4
