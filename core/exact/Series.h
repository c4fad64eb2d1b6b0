#pragma once

#include "core/exact/Fft.h"
#include "core/lattice/Mesh.h"

namespace d2t4 {

/// A period of the plane, in multiples of the rectangle √3 × 1.
struct Period {
    int x = 1;
    int y = 1;
    double width = sqrt3; ///< The rectangle's width, which on squares is a whole number of cells.

    /// The period's width and height, in the domain's units.
    Vec2 size() const { return {x * width, static_cast<double>(y)}; }
    /// The k, in radians per unit of length, of a wave that fits m times along x and n times along
    /// y.
    Vec2 waveVector(int m, int n) const { return {2 * pi * m / size().x, 2 * pi * n / size().y}; }
};

/// The real part of Σ amplitude · exp(i k·x).
struct Series {
    struct Term {
        int m = 0;
        int n = 0;
        Complex amplitude;
    };

    Period period;
    std::vector<Term> terms;

    /// The value at one point. SeriesSampler is far quicker for a whole mesh.
    double at(Vec2 point) const;
    /// No value of the series is larger than this.
    double bound() const;
};

/// A series at the centres of a lattice's cells, a column at a time, without ever holding the whole
/// field.
class SeriesSampler {
public:
    SeriesSampler(const Mesh& mesh, const Series& series);
    /// Samples any columns that have the same nx. If each x is a multiple of the rectangle's width
    /// over `divisions`, saying so lets one Fourier transform serve them all.
    SeriesSampler(std::vector<CellColumn> columns, std::optional<int> divisions,
                  const Series& series);

    /// Replaces `values` by one for each of the strip's rows.
    void read(Strip strip, std::vector<double>& values) const;
    /// Replaces `values` by one for each row of the column at this position in the list.
    void read(int column, std::vector<double>& values) const;

private:
    /// The terms with one n, summed over m for every column.
    struct Harmonic {
        int n = 0;
        std::vector<Complex> byColumn;
    };
    /// exp(i k_y y) along one period of rows.
    struct RowPhases {
        std::vector<double> cos;
        std::vector<double> sin;
    };

    void sumDirectly(int column, std::vector<double>& values) const;
    void sumByFft(int column, std::vector<double>& values) const;

    std::vector<CellColumn> columns_;
    int firstStrip_ = 0; ///< Twice the first column of a mesh.
    int rowsPerPeriod_;
    std::vector<Harmonic> harmonics_;
    std::vector<RowPhases> phases_; ///< One for each harmonic, if there are few.
};

} // namespace d2t4
