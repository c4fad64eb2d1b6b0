#include "core/exact/Pulse.h"

#include "core/exact/Modes.h"

#include <algorithm>

namespace d2t4 {
namespace {

/// Beyond this many widths a Gaussian is below round-off, and so is its transform.
constexpr double reach = 8.6;

Vec2 turnedByAThird(Vec2 p) {
    return {-p.x / 2 - sqrt3 / 2 * p.y, sqrt3 / 2 * p.x - p.y / 2};
}

} // namespace

PulseShape::PulseShape(const Pulse& pulse, Domain domain, WallKind walls, double width)
    : domain_(domain), period_(periodOf(domain, width)) {
    const double mirrored = mirrorSign(walls) * pulse.amplitude;
    images_ = {pulse};
    if (domain == Domain::Channel || domain == Domain::Triangle)
        images_.push_back({{-pulse.at.x, pulse.at.y}, pulse.width, mirrored});
    if (domain != Domain::Triangle)
        return;
    for (std::size_t i = 0; i < 4; ++i)
        images_.push_back({turnedByAThird(images_[i].at), pulse.width, images_[i].amplitude});
    for (std::size_t i = 0; i < 6; ++i)
        images_.push_back(
            {images_[i].at + Vec2{sqrt3 / 2, 1.5}, pulse.width, images_[i].amplitude});
}

bool PulseShape::read(const CellColumn& column, std::vector<double>& values) const {
    const Range rows = column.rows;
    const Vec2 period = period_.size();
    const int copies = domain_ == Domain::Hexagon ? 0 : 3;
    const Vec2 rowZero = column.centre(0);
    const double pitch = 1.0 / column.nx;
    values.assign(rows.size(), 0.0);
    bool touched = false;
    const auto add = [&](const Pulse& image, Vec2 offset) {
        const double far = reach * image.width;
        if (std::abs(offset.x) > far)
            return;
        const int first =
            std::max(rows.first, static_cast<int>(std::ceil((-offset.y - far) * column.nx)));
        const int end =
            std::min(rows.end, static_cast<int>(std::ceil((far - offset.y) * column.nx)));
        for (int row = first; row < end; ++row) {
            const Vec2 r = (1 / image.width) * Vec2{offset.x, offset.y + row * pitch};
            values[row - rows.first] += image.amplitude * std::exp(-dot(r, r) / 2);
            touched = true;
        }
    };
    for (const Pulse& image : images_)
        for (int i = -copies; i <= copies; ++i)
            for (int j = -copies; j <= copies; ++j)
                add(image, rowZero - image.at + Vec2{i * period.x, j * period.y});
    return touched;
}

double PulseShape::withoutImagesAt(Vec2 point) const {
    const Pulse& pulse = images_.front();
    const Vec2 r = (1 / pulse.width) * (point - pulse.at);
    return length(r) > reach ? 0 : pulse.amplitude * std::exp(-dot(r, r) / 2);
}

Box PulseShape::extent() const {
    return widened({images_.front().at, images_.front().at}, reach * images_.front().width);
}

std::optional<Waves> PulseShape::waves() const {
    if (domain_ == Domain::Hexagon || isMeshed(domain_))
        return std::nullopt;
    Waves waves{period_, {}, true};
    const double width = images_.front().width;
    const Vec2 size = waves.period.size();
    const double mean = 2 * pi * width * width / (size.x * size.y);
    const int lastM = static_cast<int>(reach / width * size.x / (2 * pi));
    const int lastN = static_cast<int>(reach / width * size.y / (2 * pi));
    // Half of the plane will do, since only the real part counts.
    for (int n = 0; n <= lastN; ++n)
        for (int m = n == 0 ? 0 : -lastM; m <= lastM; ++m) {
            const Vec2 k = waves.period.waveVector(m, n);
            if (length(k) * width > reach || (domain_ == Domain::Triangle && (m + n) % 2 != 0))
                continue;
            Complex sum;
            for (const Pulse& image : images_)
                sum += image.amplitude * std::polar(1.0, -dot(k, image.at));
            const double share = (m == 0 && n == 0 ? 1 : 2) * mean;
            waves.list.push_back({m, n, share * std::exp(-dot(k, k) * width * width / 2) * sum});
        }
    return waves;
}

} // namespace d2t4
