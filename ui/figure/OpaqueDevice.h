#pragma once

#include "ui/figure/EngineDevice.h"

#include <memory>

namespace d2t4 {

/// Passes what is painted on it to another painter, without transparency and yet looking the same.
/// What is translucent gets the colours that it would have had, on a white page.
class OpaqueDevice : public EngineDevice {
public:
    /// `pixelsPerUnit` is the resolution of what has to become a bitmap.
    OpaqueDevice(QPainter& target, QSizeF size, double pixelsPerUnit);

    QPaintEngine* paintEngine() const override { return engine_.get(); }

private:
    std::unique_ptr<QPaintEngine> engine_;
};

} // namespace d2t4
