#include "core/exact/Transform.h"

#include "core/base/RecentCache.h"
#include "core/base/Scaling.h"
#include "core/exact/Formula.h"

#include <fmt/ranges.h>

namespace d2t4 {
namespace {

constexpr int gridSide = 512;

/// Amplitudes by m, then n; those of a formula that is not finite on the grid are not either.
struct Amplitudes {
    std::vector<Complex> list;
    double largestValue = 0;

    Complex at(int m, int n) const {
        return list.empty() ? Complex()
                            : list[wrapped(m, gridSide) * gridSide + wrapped(n, gridSide)];
    }
};

Amplitudes amplitudesOf(const std::string& text, double width) {
    Formula formula(text, width);
    if (formula.isZero())
        return {};
    Amplitudes result{std::vector<Complex>(std::size_t{gridSide} * gridSide)};
    std::vector<Complex> in(gridSide);
    std::vector<Complex> out(gridSide);
    for (int i = 0; i < gridSide; ++i) {
        for (int j = 0; j < gridSide; ++j) {
            in[j] = formula((1.0 / gridSide) * Vec2{width * i, 1.0 * j});
            result.largestValue = std::max(result.largestValue, std::abs(in[j].real()));
        }
        inverseFft(in, out);
        std::copy(out.begin(), out.end(), &result.list[i * gridSide]);
    }
    for (int n = 0; n < gridSide; ++n) {
        for (int i = 0; i < gridSide; ++i)
            in[i] = result.list[i * gridSide + n];
        inverseFft(in, out);
        // For real values the forward transform is the conjugate of the inverse one.
        for (int m = 0; m < gridSide; ++m)
            result.list[m * gridSide + n] = std::conj(out[m]) / (1.0 * gridSide * gridSide);
    }
    return result;
}

/// `scale` keeps the squares from underflowing.
double sizeOf(const Wave& wave, double scale) {
    return std::sqrt(std::norm(scale * wave.rho) + std::norm(scale * wave.along) +
                     std::norm(scale * wave.across)) /
           scale;
}

/// Drops the smallest waves, as long as together they stay below `budget`.
void prune(std::vector<Wave>& list, double budget, double scale) {
    std::ranges::stable_sort(list, std::greater(), [=](auto& wave) { return sizeOf(wave, scale); });
    while (!list.empty() && (budget -= sizeOf(list.back(), scale)) >= 0)
        list.pop_back();
    list.shrink_to_fit();
}

Transform transform(const std::array<std::string, 3>& formulas, double width) {
    const Amplitudes rho = amplitudesOf(formulas[0], width);
    const Amplitudes jx = amplitudesOf(formulas[1], width);
    const Amplitudes jy = amplitudesOf(formulas[2], width);
    const double largest = std::max({rho.largestValue, jx.largestValue, jy.largestValue, 1e-300});
    const double scale = squaringScale(largest);
    Waves waves{{1, 1, width}, {}, true};
    double tail = 0;
    for (int n = 0; n <= gridSide / 2; ++n)
        for (int m = n == 0 ? 0 : 1 - gridSide / 2; m <= gridSide / 2; ++m) {
            const double share = m == 0 && n == 0 ? 1 : 2;
            Wave wave{m, n, share * rho.at(m, n)};
            const Vec2 u = waves.heading(wave);
            wave.along = share * (u.x * jx.at(m, n) + u.y * jy.at(m, n));
            wave.across = share * (u.x * jy.at(m, n) - u.y * jx.at(m, n));
            if (std::max(std::abs(m), n) > gridSide / 4)
                tail += sizeOf(wave, scale);
            else
                waves.list.push_back(wave);
        }
    if (!(tail < 1e-2 * largest))
        return {{}, 1};
    prune(waves.list, std::max(tail / 4, 2e-12 * largest), scale);
    return {std::move(waves), tail / largest};
}

} // namespace

std::shared_ptr<const Transform> transformOf(const std::array<std::string, 3>& formulas,
                                             double width) {
    static RecentCache<Transform> known(2); // A start and a forcing.
    static std::mutex mutex;                // The threads of a sweep wait for one transform.
    const std::scoped_lock lock(mutex);
    return known.get(fmt::format("{} {}", fmt::join(formulas, ";"), width),
                     [&] { return std::make_shared<const Transform>(transform(formulas, width)); });
}

} // namespace d2t4
