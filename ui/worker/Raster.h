#pragma once

#include "ui/worker/FieldSource.h"
#include "ui/worker/Picture.h"

namespace d2t4 {

/// Triangles with a side of fewer pixels than this are sampled rather than listed.
inline constexpr double smallestListedSide = 8;

/// How far triangles with a side of so many pixels have faded into the means of pairs, from 0 to 1.
double fadeToMeans(double side);

/// A field at the centre of each pixel of the request.
///
/// At the size where listing ends, each pixel has its own triangle's value, so the change cannot be
/// seen. As triangles shrink further, that fades into the mean of the triangle and the one across
/// its vertical edge, in which the alternation of left and right cancels instead of becoming moiré.
std::vector<double> rasterise(const Mesh& mesh, const FieldSource& source,
                              const PictureRequest& request);

} // namespace d2t4
