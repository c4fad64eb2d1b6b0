#include "core/io/Vtu.h"

#include "core/io/Base64.h"
#include "core/io/CaseFile.h"
#include "core/io/Embedded.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

namespace d2t4 {
namespace {

template <class Number>
constexpr std::string_view typeName() {
    if constexpr (std::is_same_v<Number, double>)
        return "Float64";
    else
        return sizeof(Number) == 1 ? "UInt8" : "Int64";
}

/// One DataArray: its size in bytes and then its numbers, as one stream of base64.
template <class Number>
class ArrayWriter {
public:
    ArrayWriter(OutputFile& file, std::string_view name, std::int64_t tuples, int components = 1)
        : file_(file) {
        file.write(fmt::format(
            R"(<DataArray type="{}" Name="{}" NumberOfTuples="{}"{} format="binary">)",
            typeName<Number>(), name, tuples,
            components > 1 ? fmt::format(R"( NumberOfComponents="{}")", components) : ""));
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

/// Numbers the mesh's vertices, which lie on the vertical lines between its columns.
class Vertices {
public:
    explicit Vertices(const Mesh& mesh) : mesh_(mesh), lines_(mesh.columns().size() + 1) {
        for (int index = 0; index < mesh.stripCount(); ++index) {
            const Strip strip = mesh.strip(index);
            const Range rows = mesh.rows(strip);
            if (rows.size() > 0)
                for (const int row : {rows.first, rows.end - 1})
                    for (const Vec2 corner : mesh.corners({strip, row}))
                        lines_[lineOf(corner)].include(heightOf(corner));
        }
        for (Line& line : lines_) {
            line.first = count_;
            count_ += (line.top - line.bottom) / 2 + 1;
        }
    }

    std::int64_t count() const { return count_; }
    std::int64_t numberOf(Vec2 corner) const {
        const Line& line = lines_[lineOf(corner)];
        return line.first + (heightOf(corner) - line.bottom) / 2;
    }
    void write(ArrayWriter<double>& array) const {
        int column = mesh_.columns().first;
        for (const Line& line : lines_) {
            for (long height = line.bottom; height <= line.top; height += 2)
                for (const double coordinate :
                     {column * mesh_.columnWidth(), 0.5 * static_cast<double>(height) / mesh_.nx(),
                      0.0})
                    array.add(coordinate);
            ++column;
        }
    }

private:
    /// Heights are in half sides.
    struct Line {
        long bottom = 1L << 30;
        long top = -(1L << 30);
        std::int64_t first = 0;

        void include(long height) {
            bottom = std::min(bottom, height);
            top = std::max(top, height);
        }
    };

    long lineOf(Vec2 corner) const {
        return std::lround(corner.x / mesh_.columnWidth()) - mesh_.columns().first;
    }
    long heightOf(Vec2 corner) const { return std::lround(2 * corner.y * mesh_.nx()); }

    Mesh mesh_;
    std::vector<Line> lines_;
    std::int64_t count_ = 0;
};

class CellWriter {
public:
    static constexpr int arrayCount = 9;

    CellWriter(OutputFile& file, const Region& region, const Progress& progress)
        : file_(file), region_(region), progress_(progress) {}

    /// `valuesOf` gives each triangle's numbers as a std::array.
    template <class ValuesOf>
    void write(std::string_view name, ValuesOf valuesOf) {
        using Values = decltype(valuesOf(Cell{}));
        constexpr int size = std::tuple_size_v<Values>;
        const int components = name == "connectivity" ? 1 : size;
        ArrayWriter<typename Values::value_type> array(
            file_, name, region_.liveCount() * size / components, components);
        region_.forEachLiveCell([&](Cell cell) {
            if (done_++ % 65536 == 0)
                report(progress_, static_cast<double>(done_) /
                                      static_cast<double>(arrayCount * region_.liveCount()));
            for (const auto value : valuesOf(cell))
                array.add(value);
        });
        array.close();
    }

private:
    OutputFile& file_;
    const Region& region_;
    const Progress& progress_;
    std::int64_t done_ = 0;
};

} // namespace

void writeVtu(OutputFile& file, const Run& run, const Case& shown, const Progress& progress) {
    const Region& region = run.state().region();
    const Vertices vertices(run.mesh());
    file.write(
        fmt::format("<?xml version=\"1.0\"?>\n"
                    "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"{}\" "
                    "header_type=\"UInt64\">\n<UnstructuredGrid>\n<FieldData>\n",
                    std::endian::native == std::endian::little ? "LittleEndian" : "BigEndian"));
    ArrayWriter<double> time(file, "TimeValue", 1);
    time.add(run.time());
    time.close();
    const std::string text = formatCaseAt(shown, run.step());
    ArrayWriter<std::uint8_t> embedded(file, embeddedCaseName, std::ssize(text));
    for (const char byte : text)
        embedded.add(static_cast<std::uint8_t>(byte));
    embedded.close();

    file.write(
        fmt::format("</FieldData>\n<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{}\">\n<Points>\n",
                    vertices.count(), region.liveCount()));
    ArrayWriter<double> points(file, "Points", vertices.count(), 3);
    vertices.write(points);
    points.close();

    file.write("</Points>\n<Cells>\n");
    CellWriter cells(file, region, progress);
    cells.write("connectivity", [&](Cell cell) {
        const auto corners = run.mesh().corners(cell);
        return std::array{vertices.numberOf(corners[0]), vertices.numberOf(corners[1]),
                          vertices.numberOf(corners[2])};
    });
    cells.write("offsets", [end = std::int64_t{0}](Cell) mutable { return std::array{end += 3}; });
    constexpr std::uint8_t vtkTriangle = 5;
    cells.write("types", [](Cell) { return std::array{vtkTriangle}; });

    file.write("</Cells>\n<CellData Scalars=\"rho\" Vectors=\"momentum\">\n");
    cells.write("type",
                [](Cell cell) { return std::array{static_cast<std::uint8_t>(cell.strip.side)}; });
    for (const Field field : {Field::Rho, Field::Jx, Field::Jy, Field::E})
        cells.write(nameOf(field),
                    [&](Cell cell) { return std::array{componentOf(run.momentsAt(cell), field)}; });
    cells.write("momentum", [&](Cell cell) {
        const Vec2 j = run.momentsAt(cell).j;
        return std::array{j.x, j.y, 0.0};
    });
    file.write("</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
}

} // namespace d2t4
