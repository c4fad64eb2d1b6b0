#pragma once

#include "ui/figure/EngineDevice.h"

#include <QString>

#include <memory>
#include <string>

namespace d2t4 {

/// Turns what is painted on it into SVG, with its text as text. QSvgGenerator would drop the
/// clipping, before Qt 6.7.
class SvgDevice : public EngineDevice {
public:
    explicit SvgDevice(QSizeF size);
    ~SvgDevice() override;
    SvgDevice(const SvgDevice&) = delete;
    SvgDevice& operator=(const SvgDevice&) = delete;

    /// The file, once painting has ended. `title` is plain text, and `metadata` is XML.
    std::string document(QSizeF millimetres, const QString& title, std::string_view metadata) const;

    QPaintEngine* paintEngine() const override;

private:
    class Engine;

    std::unique_ptr<Engine> engine_;
};

} // namespace d2t4
