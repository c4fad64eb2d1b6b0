#include "core/cells/CellFields.h"

namespace d2t4 {

ExactField::ExactField(const CellGrid& grid, const Waves& waves, const Equation& equation,
                       Field field) {
    const auto samplerOf = [&](Field linear) {
        const Series series = exactField(waves, equation, linear);
        bound += series.bound();
        return grid.sampler(series);
    };
    if (field != Field::Speed) {
        read = samplerOf(field);
        return;
    }
    read = [jx = samplerOf(Field::Jx), jy = samplerOf(Field::Jy),
            second = std::vector<double>()](int block, std::vector<double>& values) mutable {
        jx(block, values);
        jy(block, second);
        for (std::size_t i = 0; i < values.size(); ++i)
            values[i] = length({values[i], second[i]});
    };
}

} // namespace d2t4
