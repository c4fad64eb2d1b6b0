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

std::vector<CellColumn> stripsOf(const Mesh& mesh) {
    std::vector<CellColumn> columns;
    columns.reserve(mesh.stripCount());
    for (int index = 0; index < mesh.stripCount(); ++index)
        columns.push_back(mesh.column(mesh.strip(index)));
    return columns;
}

/// Sums terms over m, at the x of each column.
class SumAlongX {
public:
    SumAlongX(const std::vector<CellColumn>& columns, std::optional<int> divisions,
              const Period& period)
        : columns_(columns), period_(period), in_(divisions.value_or(0) * period.x),
          out_(in_.size()) {}

    std::vector<Complex> operator()(const std::vector<Series::Term>& terms) {
        return in_.empty() ? directly(terms) : byFft(terms);
    }

private:
    std::vector<Complex> byFft(const std::vector<Series::Term>& terms) {
        const auto points = static_cast<int>(in_.size());
        std::fill(in_.begin(), in_.end(), Complex());
        for (const Series::Term& term : terms)
            in_[wrapped(term.m, points)] += term.amplitude;
        inverseFft(in_, out_);
        std::vector<Complex> sums;
        sums.reserve(columns_.size());
        for (const CellColumn& column : columns_)
            sums.push_back(
                out_[wrapped(std::llround(column.x / period_.size().x * points), points)]);
        return sums;
    }

    std::vector<Complex> directly(const std::vector<Series::Term>& terms) {
        std::vector<Complex> sums(columns_.size());
        for (const Series::Term& term : terms) {
            std::vector<Complex>& phases = phases_[term.m];
            for (std::size_t i = phases.size(); i < columns_.size(); ++i)
                phases.push_back(std::polar(1.0, period_.waveVector(term.m, 0).x * columns_[i].x));
            for (std::size_t i = 0; i < sums.size(); ++i)
                sums[i] += term.amplitude * phases[i];
        }
        return sums;
    }

    const std::vector<CellColumn>& columns_;
    Period period_;
    std::vector<Complex> in_;
    std::vector<Complex> out_;
    std::map<int, std::vector<Complex>> phases_; ///< By m, then by column.
};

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

// The triangles' centres lie on thirds of a column.
SeriesSampler::SeriesSampler(const Mesh& mesh, const Series& series)
    : SeriesSampler(stripsOf(mesh), 6 * mesh.nx(), series) {
    firstStrip_ = 2 * mesh.columns().first;
}

SeriesSampler::SeriesSampler(std::vector<CellColumn> columns, std::optional<int> divisions,
                             const Series& series)
    : columns_(std::move(columns)), rowsPerPeriod_(series.period.y * columns_.front().nx) {
    SumAlongX sumAlongX(columns_, divisions, series.period);
    for (const auto& [n, terms] : groupByHarmonic(series)) {
        const Complex halfRow =
            std::polar(1.0, pi * wrapped(n, 2 * rowsPerPeriod_) / rowsPerPeriod_);
        Harmonic harmonic{n, sumAlongX(terms)};
        for (std::size_t i = 0; i < columns_.size(); ++i)
            if (columns_[i].stagger == 1)
                harmonic.byColumn[i] *= halfRow;
        harmonics_.push_back(std::move(harmonic));
    }
    if (harmonics_.size() > fewHarmonics)
        return;
    for (const Harmonic& harmonic : harmonics_) {
        RowPhases phases{std::vector<double>(rowsPerPeriod_), std::vector<double>(rowsPerPeriod_)};
        for (int row = 0; row < rowsPerPeriod_; ++row) {
            const int turn = wrapped(static_cast<long long>(harmonic.n) * row, rowsPerPeriod_);
            phases.cos[row] = std::cos(2 * pi * turn / rowsPerPeriod_);
            phases.sin[row] = std::sin(2 * pi * turn / rowsPerPeriod_);
        }
        phases_.push_back(std::move(phases));
    }
}

void SeriesSampler::read(Strip strip, std::vector<double>& values) const {
    read(2 * strip.column + static_cast<int>(strip.side) - firstStrip_, values);
}

void SeriesSampler::read(int column, std::vector<double>& values) const {
    values.assign(columns_[column].rows.size(), 0.0);
    if (harmonics_.size() > fewHarmonics)
        sumByFft(column, values);
    else
        sumDirectly(column, values);
}

void SeriesSampler::sumDirectly(int column, std::vector<double>& values) const {
    const Range rows = columns_[column].rows;
    for (std::size_t h = 0; h < harmonics_.size(); ++h) {
        const Complex amplitude = harmonics_[h].byColumn[column];
        const auto add = [&](int count, double* out, int firstRow) {
            const double* cos = phases_[h].cos.data() + firstRow;
            const double* sin = phases_[h].sin.data() + firstRow;
#pragma omp simd
            for (int i = 0; i < count; ++i)
                out[i] += amplitude.real() * cos[i] - amplitude.imag() * sin[i];
        };
        add(-rows.first, values.data(), rowsPerPeriod_ + rows.first);
        add(rows.end, values.data() - rows.first, 0);
    }
}

void SeriesSampler::sumByFft(int column, std::vector<double>& values) const {
    std::vector<Complex> in(rowsPerPeriod_);
    std::vector<Complex> out(rowsPerPeriod_);
    for (const Harmonic& harmonic : harmonics_)
        in[harmonic.n % rowsPerPeriod_] += harmonic.byColumn[column];
    inverseFft(in, out);
    const Range rows = columns_[column].rows;
    for (int row = rows.first; row < rows.end; ++row)
        values[row - rows.first] = out[row < 0 ? row + rowsPerPeriod_ : row].real();
}

} // namespace d2t4
