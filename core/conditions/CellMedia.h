#pragma once

#include "core/scheme/Material.h"
#include "core/streaming/Streaming.h"

#include <memory>

namespace d2t4 {

/// The material in each cell, and the weights that follow from it, as in
/// docs/media.md. Copies share their blocks, and a block of the plain medium takes no memory.
class CellMedia {
public:
    struct Block {
        std::vector<Material> materials; ///< Empty if all are plain.
        /// The share of the usual moving mass that moves here. Empty if it is the plain one
        /// throughout.
        std::vector<double> q;
        /// For each edge, its part of the moving mass in each cell. Empty if all are the plain
        /// ones.
        std::vector<std::vector<double>> shares;
        Material extremes; ///< The largest capacity, and the least conductivity.
        double largestIndex = 1;
        BlockLanes<const double> plain{}; ///< As CellGrid::plainWeights.

        Material materialAt(int index) const {
            return materials.empty() ? Material() : materials[index];
        }
        /// Each cell's q; null if it is 1 throughout.
        const double* qs() const { return q.empty() ? plain[0] : q.data(); }
        /// Each cell's share for edge j, from 1; null if all edges have equal shares.
        const double* sharesOf(int j) const {
            return shares.empty() ? plain[j] : shares[j - 1].data();
        }
        double qAt(int index) const { return qs() == nullptr ? 1 : qs()[index]; }
        /// One cell's share for edge j, from 1.
        double shareAt(int index, int j, int edges) const {
            return sharesOf(j) == nullptr ? 1.0 / edges : sharesOf(j)[index];
        }
        bool isPlain() const { return materials.empty() && q.empty(); }

        /// Gives a scheme the capacity, q and shares of the cell at this position.
        void weigh(int index, CellScheme& scheme) const {
            scheme.capacity = materialAt(index).capacity;
            scheme.q = qAt(index);
            for (int j = 1; j <= scheme.links && sharesOf(1) != nullptr; ++j)
                scheme.shares[j] = sharesOf(j)[index];
        }
        /// The end of the cells, from the first of `cells` on, that have its shape and weights.
        int endOfEqual(Range cells) const;
    };

    /// Some cells of a block, all of one material.
    struct Fill {
        Range cells;
        Material material;
    };

    static Block plainBlock(const CellGrid& grid, int number);

    /// Makes the plain medium. The grid must outlive all use of the weights.
    explicit CellMedia(const CellGrid& grid);

    /// A copy with the materials that `fills` lists for each block.
    CellMedia painted(const Streaming& cells, const std::vector<std::vector<Fill>>& fills) const;
    /// The media with their weights worked out again, after walls were drawn or erased in these
    /// blocks.
    CellMedia afterWalls(const Streaming& cells, const std::vector<int>& changed) const;

    const Block& block(int number) const { return *blocks_[number]; }
    /// The largest capacity and the least conductivity anywhere.
    const Material& extremes() const { return extremes_; }
    double largestIndex() const { return largestIndex_; }
    bool isPlain() const { return extremes_ == Material(); }

private:
    void reweigh(const Streaming& cells, const std::vector<int>& changed, bool conductivityVaries);
    /// A block with its weights worked out. If the conductivity varies, it lists the blocks that
    /// this one touches in `neighbours`.
    Block weighed(const Streaming& cells, int number, bool conductivityVaries,
                  std::vector<int>& neighbours) const;
    void findExtremes();

    std::vector<std::shared_ptr<const Block>> blocks_;
    Material extremes_;
    double largestIndex_ = 1;
};

} // namespace d2t4
