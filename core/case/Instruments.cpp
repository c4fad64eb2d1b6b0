#include "core/case/Instruments.h"

#include "core/base/Errors.h"

#include <fmt/format.h>

#include <algorithm>

namespace d2t4 {

void Instruments::apply(const Probe& probe) {
    if (std::find(probes.begin(), probes.end(), probe.at) != probes.end())
        return;
    if (probes.size() == maxProbes)
        throw InputError(
            fmt::format("There can be at most {} probes. Remove one first.", maxProbes));
    probes.push_back(probe.at);
}

void Instruments::apply(const RemoveProbe& removal) {
    if (!probes.empty())
        probes.erase(std::min_element(probes.begin(), probes.end(), [&](Vec2 a, Vec2 b) {
            return length(a - removal.at) < length(b - removal.at);
        }));
}

} // namespace d2t4
