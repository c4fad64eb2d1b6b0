#pragma once

// The parameters as tables and files list them. They follow from the settings' declarations.

#include "core/settings/Settings.h"

#include <functional>

namespace d2t4 {

/// The settings that pass a test of their declaration, in the order of Key.
template <class Test>
std::vector<Key> keysWhere(const Test& test) {
    std::vector<Key> keys;
    for (const Declaration& each : declarations())
        if (std::invoke(test, each))
            keys.push_back(each.key);
    return keys;
}

/// The settings that `valueOf` finds in Parameters, such as alpha, s_j and s_e.
inline std::vector<Key> heldParameters() {
    return keysWhere(&Declaration::parameter);
}

/// The parameters that are relaxation rates, such as s_j and s_e.
inline std::vector<Key> relaxationRates() {
    return keysWhere([](auto& each) { return each.parameter && each.stable == stableRates; });
}

/// The held parameters with the relaxation rates first.
inline std::vector<Key> ratesThenOthers() {
    std::vector<Key> keys = heldParameters();
    std::stable_partition(keys.begin(), keys.end(),
                          [](Key key) { return declarationOf(key).stable == stableRates; });
    return keys;
}

/// The names of the settings that a sweep can vary.
std::vector<std::string_view> sweptNames();

} // namespace d2t4
