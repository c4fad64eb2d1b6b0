#pragma once

#include <complex>
#include <span>

namespace d2t4 {

using Complex = std::complex<double>;

/// out[r] = Σ_n in[n] exp(+2πi nr/N), with N the size of both. Safe from any thread.
void inverseFft(std::span<Complex> in, std::span<Complex> out);

} // namespace d2t4
