#include "tests/support/MeshFiles.h"

#include "core/casefile/CaseMeshes.h"
#include "core/meshfile/MeshReader.h"

#include <array>
#include <charconv>
#include <random>

namespace d2t4::testing {

namespace {

class FileWriter {
public:
    explicit FileWriter(bool binary) : binary_(binary) {}

    template <class... Numbers>
    void row(Numbers... numbers) {
        (add(numbers), ...);
        if (!binary_)
            bytes.back() = '\n';
    }
    void end(const std::string& section) {
        bytes += (binary_ ? "\n$End" : "$End") + section + '\n';
    }

    std::string bytes;
    std::vector<std::array<double, 3>> points;

private:
    template <class Number>
    void add(Number number) {
        if (binary_) {
            bytes.append(reinterpret_cast<const char*>(&number), sizeof number);
            return;
        }
        std::array<char, 32> digits{};
        bytes.append(digits.begin(), std::to_chars(digits.begin(), digits.end(), number).ptr) +=
            ' ';
    }

    bool binary_;
};

int regionNumberOf(const MeshParts& parts, std::size_t triangle) {
    return parts.regions.empty() ? 0 : parts.regionSets[parts.regionSetOf[triangle]].front() + 1;
}

void writeFormat2(FileWriter& out, const MeshParts& parts, bool binary) {
    out.bytes += "$Nodes\n" + std::to_string(parts.nodes.size()) + '\n';
    for (int tag = 1; const auto& [x, y, z] : out.points)
        out.row(tag++, x, y, z);
    out.end("Nodes");
    out.bytes += "$Elements\n" + std::to_string(parts.lines.size() + parts.triangles.size()) + '\n';
    int tag = 0;
    const auto element = [&](int type, int group, auto... nodes) {
        if (binary)
            out.row(type, 1, 2, ++tag, group, 1, (nodes + 1)...);
        else
            out.row(++tag, type, 2, group, 1, (nodes + 1)...);
    };
    for (std::size_t t = 0; const auto& [a, b, c] : parts.triangles)
        element(2, regionNumberOf(parts, t++), a, b, c);
    for (const MeshParts::Line& line : parts.lines)
        element(1, line.wall + 1, line.from, line.to);
    out.end("Elements");
}

void writeFormat4(FileWriter& out, const MeshParts& parts) {
    using Size = std::size_t;
    out.bytes += "$Entities\n";
    out.row(Size{0}, parts.walls.size(), parts.regions.size(), Size{0});
    for (const auto* groups : {&parts.walls, &parts.regions})
        for (int tag = 1; tag <= std::ssize(*groups); ++tag)
            out.row(tag, 0.0, 0.0, 0.0, 1.0, 1.0, 0.0, Size{1}, tag, Size{0});
    out.end("Entities");

    out.bytes += "$Nodes\n";
    out.row(Size{1}, parts.nodes.size(), Size{1}, parts.nodes.size());
    out.row(2, 1, 0, parts.nodes.size());
    for (Size tag = 1; tag <= parts.nodes.size(); ++tag)
        out.row(tag);
    for (const auto& [x, y, z] : out.points)
        out.row(x, y, z);
    out.end("Nodes");

    out.bytes += "$Elements\n";
    const Size count = parts.triangles.size() + parts.lines.size();
    const int surfaces = std::max(1, static_cast<int>(parts.regions.size()));
    out.row(surfaces + parts.lines.size(), count, Size{1}, count);
    const auto tagOf = [](int node) { return static_cast<Size>(node) + 1; };
    for (int surface = 1; surface <= surfaces; ++surface) {
        std::vector<Size> members;
        for (Size t = 0; t < parts.triangles.size(); ++t)
            if (std::max(1, regionNumberOf(parts, t)) == surface)
                members.push_back(t);
        out.row(2, surface, 2, members.size());
        for (const Size t : members)
            out.row(t + 1, tagOf(parts.triangles[t][0]), tagOf(parts.triangles[t][1]),
                    tagOf(parts.triangles[t][2]));
    }
    for (Size tag = parts.triangles.size(); const MeshParts::Line& line : parts.lines) {
        out.row(1, line.wall + 1, 1, Size{1});
        out.row(++tag, tagOf(line.from), tagOf(line.to));
    }
    out.end("Elements");
}

/// The matrix is the identity, since only the nodes count.
std::string periodicSection(const MeshParts& parts, MeshFormat format) {
    using Size = std::size_t;
    FileWriter out(format == MeshFormat::Binary4);
    out.bytes = "$Periodic\n";
    out.row(parts.joins.size());
    for (int curve = 0; const auto& [edge, twin] : parts.joins) {
        curve += 2;
        out.row(1, curve, curve - 1);
        if (format == MeshFormat::Text4 || format == MeshFormat::Binary4)
            out.row(Size{16});
        else
            out.bytes += "Affine ";
        for (int i = 0; i < 16; ++i)
            out.row(i % 5 == 0 ? 1.0 : 0.0);
        out.row(Size{2});
        for (const int end : {0, 1})
            out.row(static_cast<Size>(edge[end]) + 1, static_cast<Size>(twin[1 - end]) + 1);
    }
    out.end("Periodic");
    return parts.joins.empty() ? "" : out.bytes;
}

void writeFreeFem(FileWriter& out, const MeshParts& parts) {
    out.row(parts.nodes.size(), parts.triangles.size(), parts.lines.size());
    for (const Vec2 node : parts.nodes)
        out.row(node.x, node.y, 0);
    for (std::size_t t = 0; const auto& [a, b, c] : parts.triangles)
        out.row(a + 1, b + 1, c + 1, regionNumberOf(parts, t++));
    for (const MeshParts::Line& line : parts.lines)
        out.row(line.from + 1, line.to + 1, line.wall + 1);
}

} // namespace

MeshParts squareMesh(int n, double jitter, unsigned seed) {
    std::mt19937 engine(seed);
    const auto moved = [&](int i, bool stays) {
        return (i + (stays ? 0 : jitter * std::uniform_real_distribution(-1.0, 1.0)(engine))) / n;
    };
    MeshParts parts;
    parts.walls = {{"left"}, {"right"}, {"bottom"}, {"top"}, {"middle"}};
    parts.regions = {{"west"}, {"east"}};
    parts.regionSets = {{0}, {1}};
    for (int j = 0; j <= n; ++j)
        for (int i = 0; i <= n; ++i)
            parts.nodes.push_back({moved(i, 2 * i % n == 0), moved(j, j % n == 0)});
    const auto node = [n](int i, int j) { return j * (n + 1) + i; };
    for (int j = 0; j < n; ++j) {
        for (int i = 0; i < n; ++i) {
            const std::array corners{node(i, j), node(i + 1, j), node(i + 1, j + 1),
                                     node(i, j + 1)};
            const auto first = static_cast<int>(engine() % 2);
            parts.triangles.push_back({corners[first], corners[first + 1], corners[first + 2]});
            // Clockwise, as some programs write them.
            parts.triangles.push_back(
                {corners[first], corners[(first + 3) % 4], corners[first + 2]});
            parts.regionSetOf.insert(parts.regionSetOf.end(), 2, 2 * i < n ? 0 : 1);
        }
        parts.lines.insert(parts.lines.end(), {{node(0, j), node(0, j + 1), 0},
                                               {node(n, j), node(n, j + 1), 1},
                                               {node(j, 0), node(j + 1, 0), 2},
                                               {node(j, n), node(j + 1, n), 3}});
        if (n % 2 == 0)
            parts.lines.push_back({node(n / 2, j), node(n / 2, j + 1), 4});
    }
    return parts;
}

MeshParts periodicMesh(int n, double jitter, bool inBoth) {
    MeshParts parts = squareMesh(n, jitter);
    const auto node = [n](int i, int j) { return j * (n + 1) + i; };
    for (int k = 0; k < n; ++k) {
        parts.nodes[node(n, k)].y = parts.nodes[node(0, k)].y;
        parts.nodes[node(k, n)].x = parts.nodes[node(k, 0)].x;
        parts.joins.push_back({{node(n, k), node(n, k + 1)}, {node(0, k + 1), node(0, k)}});
        if (inBoth)
            parts.joins.push_back({{node(k + 1, n), node(k, n)}, {node(k, 0), node(k + 1, 0)}});
    }
    return parts;
}

MeshParts equilateralMesh(int nx) {
    const std::vector<Vec2> corners = outlineOf(Domain::Triangle);
    MeshParts parts;
    const auto node = [nx](int i, int j) { return j * (nx + 1) + i; };
    for (int j = 0; j <= nx; ++j)
        for (int i = 0; i <= nx; ++i) {
            parts.nodes.push_back(corners[0] + 1.0 * i / nx * (corners[1] - corners[0]) +
                                  1.0 * j / nx * (corners[2] - corners[0]));
            if (i + j < nx)
                parts.triangles.push_back({node(i, j), node(i + 1, j), node(i, j + 1)});
            if (i + j < nx - 1)
                parts.triangles.push_back({node(i + 1, j), node(i + 1, j + 1), node(i, j + 1)});
        }
    return parts;
}

std::string meshFileOf(const MeshParts& parts, MeshFormat format, const Placement& place) {
    const bool binary = format == MeshFormat::Binary2 || format == MeshFormat::Binary4;
    const bool isTwo = format == MeshFormat::Text2 || format == MeshFormat::Binary2;
    FileWriter out(binary);
    if (format == MeshFormat::FreeFem) {
        writeFreeFem(out, parts);
        return std::move(out.bytes);
    }
    for (const Vec2 node : parts.nodes)
        out.points.push_back(place ? place(node) : std::array{node.x, node.y, 0.0});
    out.bytes = isTwo ? "$MeshFormat\n2.2" : "$MeshFormat\n4.1";
    out.bytes += binary ? " 1 8\n" : " 0 8\n";
    if (binary)
        out.row(1);
    out.end("MeshFormat");
    out.bytes +=
        "$PhysicalNames\n" + std::to_string(parts.walls.size() + parts.regions.size()) + '\n';
    for (const int dimension : {1, 2})
        for (int tag = 1; const MeshGroup& group : dimension == 1 ? parts.walls : parts.regions)
            out.bytes += std::to_string(dimension) + ' ' + std::to_string(tag++) + " \"" +
                         group.name + "\"\n";
    out.bytes += "$EndPhysicalNames\n";
    isTwo ? writeFormat2(out, parts, binary) : writeFormat4(out, parts);
    return out.bytes + periodicSection(parts, format);
}

Case caseOn(const MeshParts& parts, std::string_view toml) {
    const auto find = [&](const std::string& name) {
        return Settings().setMeshFile(name, parseMesh(meshFileOf(parts)));
    };
    return parseCase("mesh = 'made.msh'\n" + std::string(toml), {.findMesh = find});
}

} // namespace d2t4::testing
