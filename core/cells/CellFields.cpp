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
    BlockReader x = samplerOf(Field::Jx);
    read = magnitudeOf(std::move(x), samplerOf(Field::Jy));
}

void fillClosed(std::span<const Range> open, double value, std::vector<double>& values) {
    auto closed = values.begin();
    for (const Range range : open) {
        std::fill(closed, values.begin() + range.first, value);
        closed = values.begin() + range.end;
    }
    std::fill(closed, values.end(), value);
}

BlockReader magnitudeOf(BlockReader x, BlockReader y) {
    return [x = std::move(x), y = std::move(y),
            second = std::vector<double>()](int block, std::vector<double>& values) mutable {
        x(block, values);
        y(block, second);
        for (std::size_t i = 0; i < values.size(); ++i)
            values[i] = length({values[i], second[i]});
    };
}

BlockReader squareOf(BlockReader read) {
    return [read = std::move(read)](int block, std::vector<double>& values) {
        read(block, values);
        for (double& value : values)
            value *= value;
    };
}

} // namespace d2t4
