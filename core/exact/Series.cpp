#include "core/exact/Series.h"

#include <algorithm>
#include <map>

namespace d2t4 {
namespace {

constexpr std::size_t fewHarmonics = 6;

/// The terms by n ≥ 0, without those that round-off would hide.
std::map<int, std::vector<Series::Term>> groupByHarmonic(const Series& series) {
    const double negligible = 1e-19 * series.bound();
    std::map<int, std::vector<Series::Term>> groups;
    for (const Series::Term& term : series.terms) {
        if (std::abs(term.amplitude.real()) + std::abs(term.amplitude.imag()) <= negligible)
            continue;
        groups[std::abs(term.n)].push_back(
            term.n >= 0 ? term : Series::Term{-term.m, -term.n, std::conj(term.amplitude)});
    }
    return groups;
}

} // namespace

double Series::at(Vec2 point) const {
    double sum = 0;
    for (const Term& term : terms) {
        const double phase = dot(period.waveVector(term.m, term.n), point);
        sum += (term.amplitude * std::polar(1.0, phase)).real();
    }
    return sum;
}

double Series::bound() const {
    double sum = 0;
    for (const Term& term : terms)
        sum += std::abs(term.amplitude.real()) + std::abs(term.amplitude.imag());
    return sum;
}

SeriesSampler::SeriesSampler(const Mesh& mesh, const Series& series)
    : mesh_(mesh), rowsPerPeriod_(series.period.y * mesh.nx()) {
    // Centres lie on thirds of a column, so one transform of that many points serves every strip.
    const int thirds = 6 * series.period.x * mesh.nx();
    std::vector<Complex> in(thirds);
    std::vector<Complex> out(thirds);
    for (const auto& [n, terms] : groupByHarmonic(series)) {
        std::fill(in.begin(), in.end(), Complex());
        for (const Series::Term& term : terms)
            in[wrapped(term.m, thirds)] += term.amplitude;
        inverseFft(in, out);
        const Complex halfRow =
            std::polar(1.0, pi * wrapped(n, 2 * rowsPerPeriod_) / rowsPerPeriod_);
        Harmonic harmonic{n, std::vector<Complex>(mesh.stripCount())};
        for (int index = 0; index < mesh.stripCount(); ++index) {
            const Strip strip = mesh.strip(index);
            const Complex sum = out[strip.thirds() + (strip.column < 0 ? thirds : 0)];
            harmonic.byStrip[index] = strip.stagger() == 1 ? sum * halfRow : sum;
        }
        harmonics_.push_back(std::move(harmonic));
    }
    if (harmonics_.size() > fewHarmonics)
        return;
    for (const Harmonic& harmonic : harmonics_) {
        Column column{std::vector<double>(rowsPerPeriod_), std::vector<double>(rowsPerPeriod_)};
        for (int row = 0; row < rowsPerPeriod_; ++row) {
            const int turn = wrapped(static_cast<long long>(harmonic.n) * row, rowsPerPeriod_);
            column.cos[row] = std::cos(2 * pi * turn / rowsPerPeriod_);
            column.sin[row] = std::sin(2 * pi * turn / rowsPerPeriod_);
        }
        columns_.push_back(std::move(column));
    }
}

void SeriesSampler::read(Strip strip, std::vector<double>& values) const {
    values.assign(mesh_.rows(strip).size(), 0.0);
    if (harmonics_.size() > fewHarmonics)
        sumByFft(strip, values);
    else
        sumDirectly(strip, values);
}

void SeriesSampler::sumDirectly(Strip strip, std::vector<double>& values) const {
    const Range rows = mesh_.rows(strip);
    for (std::size_t h = 0; h < harmonics_.size(); ++h) {
        const Complex amplitude = harmonics_[h].byStrip[mesh_.indexOf(strip)];
        const auto add = [&](int count, double* out, int firstRow) {
            const double* cos = columns_[h].cos.data() + firstRow;
            const double* sin = columns_[h].sin.data() + firstRow;
#pragma omp simd
            for (int i = 0; i < count; ++i)
                out[i] += amplitude.real() * cos[i] - amplitude.imag() * sin[i];
        };
        add(-rows.first, values.data(), rowsPerPeriod_ + rows.first);
        add(rows.end, values.data() - rows.first, 0);
    }
}

void SeriesSampler::sumByFft(Strip strip, std::vector<double>& values) const {
    std::vector<Complex> in(rowsPerPeriod_);
    std::vector<Complex> out(rowsPerPeriod_);
    const int index = mesh_.indexOf(strip);
    for (const Harmonic& harmonic : harmonics_)
        in[harmonic.n % rowsPerPeriod_] += harmonic.byStrip[index];
    inverseFft(in, out);
    const Range rows = mesh_.rows(strip);
    for (int row = rows.first; row < rows.end; ++row)
        values[row - rows.first] = out[row < 0 ? row + rowsPerPeriod_ : row].real();
}

} // namespace d2t4
