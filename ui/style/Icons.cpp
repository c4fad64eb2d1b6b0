#include "ui/style/Icons.h"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
#include <QSvgRenderer>

namespace d2t4 {

namespace {

/// The file's name in resources/icons/actions.
const char* fileStemOf(Icon icon) {
    switch (icon) {
    case Icon::Play: return "play";
    case Icon::Pause: return "pause";
    case Icon::Step: return "step";
    case Icon::Restart: return "restart";
    case Icon::Camera: return "camera";
    case Icon::Export: return "export";
    case Icon::Fit: return "fit";
    case Icon::Close: return "close";
    case Icon::Pan: return "pan";
    case Icon::Pulse: return "pulse";
    case Icon::Wall: return "wall";
    case Icon::Eraser: return "eraser";
    case Icon::Probe: return "probe";
    case Icon::Profile: return "profile";
    case Icon::Inspect: return "inspect";
    case Icon::Types: return "types";
    case Icon::Bipoint: return "bipoint";
    case Icon::Path: return "path";
    case Icon::Hourglass: return "hourglass";
    case Icon::Previous: return "previous";
    case Icon::Source: return "source";
    case Icon::Medium: return "medium";
    case Icon::WallRule: return "wall-rule";
    case Icon::Gallery: return "gallery";
    case Icon::Outline: return "outline";
    case Icon::Next: break;
    }
    return "next";
}

/// Qt's own engine for SVG knows no palette, so the colour is put into the text at each painting.
class PaletteIconEngine : public QIconEngine {
public:
    explicit PaletteIconEngine(QByteArray svg) : svg_(std::move(svg)) {}

    QIconEngine* clone() const override { return new PaletteIconEngine(svg_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State) override {
        const QColor colour = QApplication::palette().color(
            mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active, QPalette::ButtonText);
        QSvgRenderer(QByteArray(svg_).replace("currentColor", colour.name().toLatin1()))
            .render(painter, rect);
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap result(size);
        result.fill(Qt::transparent);
        QPainter painter(&result);
        paint(&painter, result.rect(), mode, state);
        return result;
    }

private:
    QByteArray svg_;
};

} // namespace

QIcon iconOf(Icon icon) {
    QFile file(QString(":/icons/actions/%1.svg").arg(fileStemOf(icon)));
    return file.open(QFile::ReadOnly) ? QIcon(new PaletteIconEngine(file.readAll())) : QIcon();
}

} // namespace d2t4
