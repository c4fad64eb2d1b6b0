#include "core/settings/ReadyStarts.h"

#include "core/settings/DomainShape.h"

#include <fmt/format.h>

namespace d2t4 {
namespace {

std::string_view spotIn(Domain domain) {
    switch (domain) {
    case Domain::Triangle: return "exp(-((x-0.58)^2 + y^2)/0.01)";
    case Domain::Hexagon: return "exp(-(x^2 + y^2)/0.03)";
    default: return "exp(-((x-0.87)^2 + (y-0.5)^2)/0.01)";
    }
}

} // namespace

Settings readyStart(ReadyStart start, Domain domain, const Equation& equation) {
    std::string_view rho = "0";
    std::string jx = "0";
    switch (start) {
    case ReadyStart::Spot: rho = spotIn(domain); break;
    case ReadyStart::TravellingWave:
        rho = "sin(4*pi*x/Lx)";
        if (descriptionOf(equation).carriesSound)
            jx = fmt::format("{:.6g}*{}", equation.soundSpeed().value_or(0), rho);
        break;
    case ReadyStart::Step:
        rho = domain == Domain::Hexagon    ? "x < 0"
              : domain == Domain::Triangle ? "x < 0.58"
                                           : "x < sqrt(3)/2";
        break;
    case ReadyStart::Noise: rho = "noise(x, y, 1)"; break;
    case ReadyStart::Nothing: break;
    }
    return Settings()
        .set(Key::Rho, std::string(rho))
        .set(Key::Jx, jx)
        .set(Key::Jy, std::string("0"));
}

Settings readyStart(ReadyStart start, const Settings& settings, const Equation& equation) {
    Settings formulas = readyStart(start, settings.domain(), equation);
    if (!isMeshed(settings.domain()) || start == ReadyStart::Noise || start == ReadyStart::Nothing)
        return formulas;
    const DomainShape domain(settings);
    const double size = std::sqrt(domain.area());
    const auto rounded = [decade = std::floor(std::log10(size)) - 2](double value) {
        return fmt::format(
            "{:.12g}", std::round(value / std::pow(10.0, decade)) * std::pow(10.0, decade) + 0.0);
    };
    const auto offset = [&](char name, double value) {
        return rounded(value) == "0"
                   ? std::string(1, name)
                   : fmt::format("({}{}{})", name, value < 0 ? '+' : '-', rounded(std::abs(value)));
    };
    const Vec2 spot = domain.innermostPoint();
    const std::string wave = fmt::format("sin({:.2g}*{})", 10 / size, offset('x', spot.x));
    if (start == ReadyStart::Spot)
        return formulas.set(Key::Rho, fmt::format("exp(-({}^2 + {}^2)/{:.1g})", offset('x', spot.x),
                                                  offset('y', spot.y), size * size / 120));
    if (start == ReadyStart::Step)
        return formulas.set(Key::Rho, "x < " + rounded(domain.bounds().centre().x));
    if (descriptionOf(equation).carriesSound)
        formulas.set(Key::Jx, fmt::format("{:.6g}*{}", equation.soundSpeed().value_or(0), wave));
    return formulas.set(Key::Rho, wave);
}

} // namespace d2t4
