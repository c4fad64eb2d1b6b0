#pragma once

#include "core/exact/Fft.h"
#include "core/lattice/Mesh.h"

namespace d2t4 {

/// A period of the plane, in multiples of the rectangle √3 × 1.
struct Period {
    int x = 1;
    int y = 1;

    /// The period's width and height, in the domain's units.
    Vec2 size() const { return {x * sqrt3, static_cast<double>(y)}; }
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

/// A series at the centres of a mesh's triangles, a strip at a time, without ever holding the whole
/// field.
class SeriesSampler {
public:
    SeriesSampler(const Mesh& mesh, const Series& series);

    /// Replaces `values` by one for each of the strip's rows.
    void read(Strip strip, std::vector<double>& values) const;

private:
    /// The terms with one n, summed over m for every strip.
    struct Harmonic {
        int n = 0;
        std::vector<Complex> byStrip;
    };
    /// exp(i k_y y) along one period of rows.
    struct Column {
        std::vector<double> cos;
        std::vector<double> sin;
    };

    void sumDirectly(Strip strip, std::vector<double>& values) const;
    void sumByFft(Strip strip, std::vector<double>& values) const;

    Mesh mesh_;
    int rowsPerPeriod_;
    std::vector<Harmonic> harmonics_;
    std::vector<Column> columns_; ///< One for each harmonic, if there are few.
};

} // namespace d2t4
