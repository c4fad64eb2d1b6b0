#include "core/meshfile/PeriodicCurves.h"

#include "core/base/Errors.h"
#include "core/meshing/Polygon.h"

#include <fmt/format.h>

#include <map>
#include <optional>
#include <set>

namespace d2t4 {
namespace {

using NodePair = std::array<int, 2>;

/// What became of a curve. Of its edges' fates, the latest in this list counts.
enum class CurveFate : std::uint8_t { OffBorder, Joined, Taken, SameSide, Turned };

std::string_view causeOf(CurveFate fate) {
    switch (fate) {
    case CurveFate::OffBorder: return "they are not both on the border of the mesh";
    case CurveFate::Taken: return "one of them is already joined to a third";
    case CurveFate::SameSide: return "the mesh lies on the same side of both";
    case CurveFate::Turned:
        return "the copy is rotated, mirrored or stretched, and only a translation can be joined";
    case CurveFate::Joined: break;
    }
    return {};
}

/// The edges on the border between linked nodes, each with its triangle on its left.
std::set<NodePair> borderEdgesAt(const MeshParts& parts, std::span<const PeriodicLink> links) {
    std::vector<bool> linked(parts.nodes.size());
    for (const PeriodicLink& link : links)
        for (const auto& [copy, original] : link.nodes)
            linked[copy] = linked[original] = true;
    std::set<NodePair> edges;
    for (Triangle nodes : parts.triangles) {
        if (areaOf(std::array{parts.nodes[nodes[0]], parts.nodes[nodes[1]],
                              parts.nodes[nodes[2]]}) < 0)
            std::swap(nodes[1], nodes[2]);
        for (int k = 0; k < 3; ++k)
            if (const int from = nodes[k], to = nodes[(k + 1) % 3];
                linked[from] && linked[to] && edges.erase({to, from}) == 0)
                edges.insert({from, to});
    }
    return edges;
}

class CurveJoiner {
public:
    CurveJoiner(MeshParts& parts, std::span<const PeriodicLink> links)
        : parts_(parts), links_(links), border_(borderEdgesAt(parts, links)), fates_(links.size()) {
        constexpr std::size_t mostLinks = 32;
        for (std::size_t link = 0; link < links.size(); ++link)
            for (const auto& [copy, original] : links[link].nodes) {
                originals_[copy].push_back({link, original});
                if (originals_[copy].size() > mostLinks)
                    throw InputError("$Periodic makes one node the copy of too many others.");
            }
    }

    void joinAll() {
        for (const NodePair edge : border_)
            for (const Original& from : originals_[edge[0]])
                for (const Original& to : originals_[edge[1]])
                    if (const auto link = curveOf(edge, from.link, to.link))
                        fates_[*link] = std::max(fates_[*link], join({edge, {to.node, from.node}},
                                                                     from.link == to.link));
    }

    /// One remark for each cause.
    void remark() {
        std::map<CurveFate, std::vector<const PeriodicLink*>> failed;
        for (std::size_t link = 0; link < links_.size(); ++link)
            if (links_[link].dimension == 1 && fates_[link] != CurveFate::Joined)
                failed[fates_[link]].push_back(&links_[link]);
        for (const auto& [fate, list] : failed)
            parts_.remarks.push_back(fmt::format(
                "Curve {} is a periodic copy of curve {}, but they are not joined: {}.{} Such "
                "edges are walls where they lie on the border.",
                list.front()->copy, list.front()->original, causeOf(fate),
                list.size() > 1 ? fmt::format(" That holds for {} pairs of curves.", list.size())
                                : ""));
    }

private:
    struct Original {
        std::size_t link = 0;
        int node = 0;
    };

    bool isPoint(int node) {
        return std::ranges::any_of(originals_[node], [this](const Original& each) {
            return links_[each.link].dimension == 0;
        });
    }

    /// The curve of an edge whose ends are in these links. Older versions of Gmsh list a curve's
    /// ends only as points.
    std::optional<std::size_t> curveOf(NodePair edge, std::size_t from, std::size_t to) {
        const bool fromCurve = links_[from].dimension == 1;
        if (fromCurve == (links_[to].dimension == 1))
            return fromCurve && from == to ? std::optional(from) : std::nullopt;
        return isPoint(edge[fromCurve ? 0 : 1]) ? std::nullopt
                                                : std::optional(fromCurve ? from : to);
    }

    /// A corner may be the copy of a point on another curve, so its misfit says nothing.
    CurveFate join(const MeshParts::Join& pair, bool isCertain) {
        const auto& [edge, twin] = pair;
        const bool isShifted = liesOpposite(pair, parts_.nodes);
        if (!isShifted || !border_.contains(twin))
            return !isCertain                             ? CurveFate::OffBorder
                   : !isShifted                           ? CurveFate::Turned
                   : border_.contains({twin[1], twin[0]}) ? CurveFate::SameSide
                                                          : CurveFate::OffBorder;
        if (const auto known = partners_.find(edge);
            known != partners_.end() || partners_.contains(twin))
            return known != partners_.end() && known->second == twin ? CurveFate::Joined
                                                                     : CurveFate::Taken;
        partners_[edge] = twin;
        partners_[twin] = edge;
        parts_.joins.push_back(pair);
        return CurveFate::Joined;
    }

    MeshParts& parts_;
    std::span<const PeriodicLink> links_;
    std::set<NodePair> border_;
    std::vector<CurveFate> fates_;
    std::map<int, std::vector<Original>> originals_;
    std::map<NodePair, NodePair> partners_;
};

} // namespace

void joinPeriodicCurves(MeshParts& parts, std::span<const PeriodicLink> links) {
    if (links.empty())
        return;
    CurveJoiner joiner(parts, links);
    joiner.joinAll();
    joiner.remark();
}

} // namespace d2t4
