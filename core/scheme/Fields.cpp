#include "core/scheme/Fields.h"

#include <algorithm>

namespace d2t4 {

double componentOf(const Moments& moments, Field field) {
    switch (field) {
    case Field::Rho: return moments.rho;
    case Field::Jx:
    case Field::JxAvg: return moments.j.x;
    case Field::Jy:
    case Field::JyAvg: return moments.j.y;
    case Field::Speed: return length(moments.j);
    case Field::TimeStep:
    case Field::Intensity: return moments.rho * moments.rho;
    case Field::E: break;
    }
    return moments.e;
}

FieldReader::FieldReader(const State& state, double lambda) : state_(state), lambda_(lambda) {}

void FieldReader::read(Strip strip, Field field, std::vector<double>& values) {
    switch (field) {
    case Field::JxAvg: readAverage(strip, Field::Jx, values); break;
    case Field::JyAvg: readAverage(strip, Field::Jy, values); break;
    case Field::Speed:
        readMoment(strip, Field::Jx, values);
        readMoment(strip, Field::Jy, scratch_);
        for (std::size_t i = 0; i < values.size(); ++i)
            values[i] = length({values[i], scratch_[i]});
        break;
    case Field::Intensity:
        readMoment(strip, Field::Rho, values);
        for (double& value : values)
            value *= value;
        break;
    default: readMoment(strip, field, values);
    }
}

void FieldReader::readMoment(Strip strip, Field field, std::vector<double>& values) const {
    // Moments are linear, so each population's weight is the moment of that population alone.
    Populations weight{};
    for (int j = 0; j < 4; ++j) {
        Populations alone{};
        alone[j] = 1;
        weight[j] = componentOf(momentsOf(alone, strip.side, lambda_), field);
    }
    const Range rows = state_.mesh().rows(strip);
    const auto g = state_.lanes(strip);
    values.resize(rows.size());
    double* out = values.data();
    int done = 0;
    for (const Range live : state_.region().live(strip)) {
        std::fill(out + done, out + (live.first - rows.first), 0.0);
        done = live.end - rows.first;
#pragma omp simd
        for (int i = live.first - rows.first; i < done; ++i)
            out[i] = weight[0] * g[0][i] + weight[1] * g[1][i] + weight[2] * g[2][i] +
                     weight[3] * g[3][i];
    }
    std::fill(out + done, out + rows.size(), 0.0);
}

void FieldReader::readAverage(Strip strip, Field component, std::vector<double>& values) {
    const Mesh& mesh = state_.mesh();
    const Range rows = mesh.rows(strip);
    readMoment(strip, component, values);
    for (double& value : values)
        value *= 0.5;

    for (int j = 1; j <= 3; ++j) {
        Cell other = across({strip, rows.first}, j);
        if (!mesh.periodicInX() && !mesh.columns().contains(other.strip.column))
            continue;
        if (mesh.periodicInX())
            other.strip.column = wrapped(other.strip.column, mesh.columns().size());
        if (j != 3) // Edges 2 and 3 lead to the same strip.
            readMoment(other.strip, component, scratch_);
        const auto addShifted = [&](int shift) {
            const int end = std::min(rows.size(), static_cast<int>(scratch_.size()) - shift);
#pragma omp simd
            for (int i = std::max(0, -shift); i < end; ++i)
                values[i] += scratch_[i + shift] * (1.0 / 6);
        };
        const int shift = other.row - mesh.rows(other.strip).first;
        addShifted(shift);
        if (mesh.periodicInY() && shift != 0)
            addShifted(shift - shift * mesh.nx());
    }

    // Beyond a wall lies the triangle's mirror image, of the opposite sign if the wall is fixed.
    const double sign = mirrorSign(state_.walls().kind());
    for (const WallEdge edge : state_.region().walls(strip)) {
        const Vec2 j = momentsOf(state_.at({strip, edge.row}), strip.side, lambda_).j;
        const Vec2 normal = direction(strip.side, edge.j);
        const Vec2 image = sign * (j - 2 * dot(j, normal) * normal);
        values[edge.row - rows.first] += (component == Field::Jx ? image.x : image.y) / 6;
    }
}

Moments unitMoment(Field field, const Parameters& parameters) {
    const auto only = [field](Field one) { return field == one ? 1.0 : 0.0; };
    return {only(Field::Rho),
            {only(Field::Jx), only(Field::Jy)},
            only(Field::E) + equilibriumEnergy(only(Field::Rho), parameters)};
}

void addMoment(State& state, Strip strip, Field field, std::span<const double> values,
               const Parameters& parameters) {
    const Populations share =
        incoming(unitMoment(field, parameters), strip.side, parameters.lambda);
    const auto g = state.lanes(strip);
    for (int j = 0; j < 4; ++j) {
#pragma omp simd
        for (std::size_t i = 0; i < values.size(); ++i)
            g[j][i] += share[j] * values[i];
    }
}

} // namespace d2t4
