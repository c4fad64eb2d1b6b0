#pragma once

#include "ui/view/Net.h"
#include "ui/view/Samples.h"

namespace d2t4 {

/// Carries samples to a net's nodes by moving least squares: each node takes its value from the
/// quadratic that best fits the samples around it. Unlike a mean, that neither flattens a crest nor
/// lifts the rim. The weights serve for as long as the samples stay in their places.
class Smoother {
public:
    Smoother(const Net& net, const Samples& samples, const Picture& picture,
             const Picture::Layer& layer);

    /// By node; 0 deep inside a wall.
    std::vector<double> valuesFrom(const Samples& samples) const;

private:
    struct Term {
        int sample = 0;
        float weight = 0;
    };

    void addNode(Vec2 node, const std::vector<int>& near, const Samples& samples);

    std::vector<Term> terms_;
    std::vector<std::size_t> ends_; ///< Of each node's terms.
};

} // namespace d2t4
