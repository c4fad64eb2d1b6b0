#include "core/experiment/ReadyStarts.h"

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
        if (equation.model == Model::Acoustics)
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

} // namespace d2t4
