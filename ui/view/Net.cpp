#include "ui/view/Net.h"

#include <algorithm>

namespace d2t4 {

namespace {

/// A node's place, in columns across and half sides up. The two have the same parity.
struct Knot {
    int across = 0;
    int up = 0;
};

/// Whether two neighbours lie on a line of the lattice that is `cuts` times coarser.
bool onMeshLine(Knot a, Knot b, int cuts) {
    if (a.across == b.across)
        return a.across % cuts == 0;
    const int slope = (b.up - a.up) / (b.across - a.across);
    return (a.up - slope * a.across) % (2 * cuts) == 0;
}

/// Fills a net face by face, and numbers the nodes as they are first used.
class Weaver {
public:
    Weaver(Net& net, const Picture& picture, const Picture::Layer& layer, int cuts)
        : net_(net), picture_(picture), layer_(layer), cuts_(cuts),
          bounds_(boundsOf(picture.mesh.domain())), unit_{net.spacing * sqrt3 / 2,
                                                          net.spacing / 2} {
        const Box& region = picture.request.region;
        const auto below = [](double value) { return static_cast<int>(std::floor(value)); };
        across_ = {below(region.low.x / unit_.x), below(region.high.x / unit_.x) + 2};
        up_ = {below(region.low.y / unit_.y) - 2, below(region.high.y / unit_.y) + 4};
        numbers_.assign(static_cast<std::size_t>(across_.size()) * up_.size(), -1);
    }

    void weave() {
        for (int i = across_.first; i + 1 < across_.end; ++i)
            for (int j = up_.first + 1; j + 1 < up_.end; ++j) {
                if (((i + j) & 1) == 0)
                    add({{{i, j}, {i + 1, j - 1}, {i + 1, j + 1}}}, Side::Left);
                else
                    add({{{i + 1, j}, {i, j + 1}, {i, j - 1}}}, Side::Right);
            }
    }

private:
    /// Clamping halves the faces on a periodic seam.
    Vec2 place(Knot knot) const {
        return {knot.across * unit_.x,
                std::clamp(knot.up * unit_.y, bounds_.low.y, bounds_.high.y)};
    }

    int numberOf(Knot knot) {
        int& number = numbers_[(knot.across - across_.first) * up_.size() + knot.up - up_.first];
        if (number < 0) {
            number = static_cast<int>(net_.nodes.size());
            net_.nodes.push_back(place(knot));
        }
        return number;
    }

    void add(const std::array<Knot, 3>& knots, Side side) {
        const Vec2 middle = (1.0 / 3) * (place(knots[0]) + place(knots[1]) + place(knots[2]));
        const bool squashed = std::abs(place(knots[1]).y - place(knots[2]).y) < unit_.y / 2;
        if (squashed || !bounds_.contains(middle) || !picture_.mesh.cellAt(middle))
            return;
        const Net::Face face{numberOf(knots[0]), numberOf(knots[1]), numberOf(knots[2])};
        if (valueNear(picture_, layer_, middle) == solid) {
            net_.walls.push_back(face);
            return;
        }
        net_.faces.push_back(face);
        for (int k = 0; k < 3 && cuts_ > 0 && side == Side::Left; ++k)
            if (onMeshLine(knots[k], knots[(k + 1) % 3], cuts_))
                net_.edges.push_back({face[k], face[(k + 1) % 3]});
    }

    Net& net_;
    const Picture& picture_;
    const Picture::Layer& layer_;
    int cuts_;
    Box bounds_;
    Vec2 unit_;
    Range across_;
    Range up_;
    std::vector<int> numbers_;
};

} // namespace

Net::Net(const Picture& picture, const Picture::Layer& layer, int budget) {
    const Vec2 size = picture.request.region.size();
    const double finest = std::sqrt(size.x * size.y / budget * 2 / sqrt3);
    const int cuts = static_cast<int>(std::min(picture.mesh.side() / finest, 32.0));
    // With a multiple of four to the unit, every domain's corners are nodes.
    spacing = cuts > 0 ? picture.mesh.side() / cuts : 0.25 / std::ceil(0.25 / finest);
    Weaver(*this, picture, layer, cuts).weave();
}

double valueNear(const Picture& picture, const Picture::Layer& layer, Vec2 point) {
    const Box& region = picture.request.region;
    return picture.valueAt(layer, {std::clamp(point.x, region.low.x, region.high.x),
                                   std::clamp(point.y, region.low.y, region.high.y)});
}

} // namespace d2t4
