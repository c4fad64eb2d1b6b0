#pragma once

#include "core/experiment/Run.h"
#include "ui/worker/Particles.h"

#include <limits>

namespace d2t4 {

/// What a view shows, and at what resolution.
struct PictureRequest {
    Box region;
    int width = 0; ///< In device pixels.
    int height = 0;
    std::vector<Field> fields;
    Source source = Source::Computed;
    std::optional<double> arrowSpacing; ///< In the domain's units.
    ParticlesRequest particles;

    bool operator==(const PictureRequest&) const = default;
};

/// Marks a pixel outside the domain.
inline constexpr double outside = std::numeric_limits<double>::quiet_NaN();
/// Marks a triangle or pixel inside a wall.
inline constexpr double solid = std::numeric_limits<double>::infinity();

/// The visible part of a run. While triangles are large it lists them; once they are down to a few
/// pixels it holds one value for each pixel, so that its size does not grow with the mesh.
struct Picture {
    struct Layer {
        Field field = Field::Rho;
        std::vector<double> values; ///< By triangle, or by pixel from the bottom left.
        double largest = 0;         ///< The largest magnitude in view.
        double scale = 1;           ///< The magnitude that the start leads one to expect.
        /// Beside a raster, the unblended values of any listed triangles.
        std::vector<double> listed;
    };
    struct Arrow {
        Vec2 at;
        Vec2 j;
    };

    PictureRequest request;
    Mesh mesh{2};
    bool isRaster = false;
    double fade = 0;         ///< From 0, each triangle's own value, to 1, the means of pairs.
    std::vector<Cell> cells; ///< Of the endless lattice: a triangle on the seam comes twice.
    std::vector<Layer> layers;
    std::vector<Arrow> arrows;
    double arrowScale = 1;
    double densityScale = 1; ///< Known even while another field is shown.
    Instruments instruments;
    Particles particles;
    /// Why the exact field or the difference cannot be shown; the computed field is, instead.
    std::optional<NoReference> noReference;

    Source source() const { return noReference ? Source::Computed : request.source; }
    /// A number, `outside` or `solid`.
    double valueAt(const Layer& layer, Vec2 point) const;
    /// The same, never a mean; none if the triangles are too small to point at.
    std::optional<double> triangleValueAt(const Layer& layer, Vec2 point) const;
};

Picture takePicture(const Run& run, const PictureRequest& request);

} // namespace d2t4
