#include "core/export/Vtu.h"

#include "core/casefile/CaseFile.h"
#include "core/casefile/Embedded.h"
#include "core/conditions/CellMedia.h"
#include "core/files/Base64.h"
#include "core/state/CellFields.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

namespace d2t4 {
namespace {

/// One DataArray: its size in bytes and then its numbers, as one stream of base64.
template <class Number>
class ArrayWriter {
public:
    ArrayWriter(OutputFile& file, std::string_view name, std::int64_t tuples, int components = 1)
        : file_(file) {
        const char* type = std::is_same_v<Number, double> ? "Float64"
                           : sizeof(Number) == 1          ? "UInt8"
                                                          : "Int64";
        file.write(fmt::format(
            R"(<DataArray type="{}" Name="{}" NumberOfTuples="{}"{} format="binary">)", type, name,
            tuples, components > 1 ? fmt::format(R"( NumberOfComponents="{}")", components) : ""));
        append(static_cast<std::uint64_t>(tuples * components * sizeof(Number)));
    }

    void add(Number value) {
        append(value);
        if (pending_.size() >= 65536)
            flush(pending_.size() / 3 * 3);
    }

    void close() {
        flush(pending_.size());
        file_.write("</DataArray>\n");
    }

private:
    template <class Any>
    void append(Any value) {
        pending_.append(reinterpret_cast<const char*>(&value), sizeof value);
    }
    void flush(std::size_t count) {
        file_.write(toBase64(std::string_view(pending_).substr(0, count)));
        pending_.erase(0, count);
    }

    OutputFile& file_;
    std::string pending_;
};

/// Writes arrays that have numbers for each live cell, and reports the progress through all of
/// them.
class CellWriter {
public:
    CellWriter(OutputFile& file, const CellFields& fields, const Progress& progress)
        : file_(file), fields_(fields), progress_(progress) {}

    /// `add(cell, array)` adds one cell's numbers. By default there is one tuple for each cell.
    template <class Number, class Add>
    void write(std::string_view name, Add add, int components = 1,
               std::optional<std::int64_t> tuples = {}) {
        constexpr int arrayCount = 9;
        ArrayWriter<Number> array(file_, name, tuples.value_or(fields_.liveCount()), components);
        fields_.forEachLiveCell([&](CellId cell) {
            if (done_++ % 65536 == 0)
                report(progress_,
                       std::min(1.0, static_cast<double>(done_) /
                                         static_cast<double>(arrayCount * fields_.liveCount())));
            add(cell, array);
        });
        array.close();
    }

private:
    OutputFile& file_;
    const CellFields& fields_;
    const Progress& progress_;
    std::int64_t done_ = 0;
};

void writeOutlines(CellWriter& cells, const CellFields& fields, const VertexList& vertices) {
    std::vector<std::int64_t> corners;
    // One byte for each cell, which spares asking for its corners twice more.
    std::vector<std::uint8_t> counts;
    std::int64_t total = 0;
    fields.forEachLiveCell([&](CellId cell) {
        vertices.cornersOf(cell, corners);
        total += counts.emplace_back(corners.size());
    });
    const auto addCorners = [&](CellId cell, auto& array) {
        vertices.cornersOf(cell, corners);
        for (const std::int64_t number : corners)
            array.add(number);
    };
    cells.write<std::int64_t>("connectivity", addCorners, 1, total);
    cells.write<std::int64_t>(
        "offsets", [count = counts.begin(), end = std::int64_t{0}](CellId, auto& array) mutable {
            array.add(end += *count++);
        });
    cells.write<std::uint8_t>("types", [count = counts.begin()](CellId, auto& array) mutable {
        constexpr std::uint8_t vtkTriangle = 5;
        constexpr std::uint8_t vtkPolygon = 7;
        array.add(*count++ == 3 ? vtkTriangle : vtkPolygon);
    });
}

void writeCellData(CellWriter& cells, const CellFields& fields) {
    cells.write<std::uint8_t>(
        "type", [&](CellId cell, auto& array) { array.add(fields.grid().typeOf(cell)); });
    for (const Field field : {Field::Rho, Field::Jx, Field::Jy, Field::E})
        cells.write<double>(nameOf(field), [&](CellId cell, auto& array) {
            array.add(componentOf(fields.momentsAt(cell), field));
        });
    const auto addMomentum = [&](CellId cell, auto& array) {
        const Vec2 j = fields.momentsAt(cell).j;
        for (const double component : {j.x, j.y, 0.0})
            array.add(component);
    };
    cells.write<double>("momentum", addMomentum, 3);
}

} // namespace

void writeVtu(OutputFile& file, const Run& run, const Case& shown, const Progress& progress) {
    writeVtu(file, run, formatCaseAt(shown, run.caseStep()), progress);
}

void writeVtu(OutputFile& file, const Run& run, std::string_view caseText,
              const Progress& progress) {
    const auto fields = run.fields();
    const auto vertices = run.grid()->vertices();
    file.write(
        fmt::format("<?xml version=\"1.0\"?>\n"
                    "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"{}\" "
                    "header_type=\"UInt64\">\n<UnstructuredGrid>\n<FieldData>\n",
                    std::endian::native == std::endian::little ? "LittleEndian" : "BigEndian"));
    ArrayWriter<double> time(file, "TimeValue", 1);
    time.add(run.time());
    time.close();
    ArrayWriter<std::uint8_t> embedded(file, embeddedCaseName, std::ssize(caseText));
    for (const char byte : caseText)
        embedded.add(static_cast<std::uint8_t>(byte));
    embedded.close();

    file.write(
        fmt::format("</FieldData>\n<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{}\">\n<Points>\n",
                    vertices->count(), fields->liveCount()));
    ArrayWriter<double> points(file, "Points", vertices->count(), 3);
    vertices->forEach([&points](Vec2 vertex) {
        for (const double coordinate : {vertex.x, vertex.y, 0.0})
            points.add(coordinate);
    });
    points.close();

    CellWriter cells(file, *fields, progress);
    file.write("</Points>\n<Cells>\n");
    writeOutlines(cells, *fields, *vertices);
    file.write("</Cells>\n<CellData Scalars=\"rho\" Vectors=\"momentum\">\n");
    writeCellData(cells, *fields);
    if (const auto media = run.media())
        for (const auto& [name, part] : {std::pair("capacity", &Material::capacity),
                                         std::pair("conductivity", &Material::conductivity)})
            cells.write<double>(name, [&, part = part](CellId cell, auto& array) {
                array.add(media->block(cell.block).materialAt(cell.index).*part);
            });
    file.write("</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
}

} // namespace d2t4
