#pragma once

#include "core/meshing/Polygon.h"

#include <string>
#include <string_view>

namespace d2t4 {

/// Reads a polygon as people type it: `[[0, 0], [1, 0], [0, 1]]`, `(0, 0) (1, 0) (0, 1)` or
/// `0,0; 1,0; 0,1`. A last corner that repeats the first is dropped. Throws InputError.
Polygon parsePolygon(std::string_view text);
/// Reads any number of polygons, each in brackets or with `|` between them. Throws InputError.
std::vector<Polygon> parsePolygons(std::string_view text);

/// The corners as TOML, which parsePolygon reads back exactly.
std::string formatPolygon(const Polygon& corners);
std::string formatPolygons(std::span<const Polygon> polygons);

} // namespace d2t4
