#include "ui/style/Icons.h"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
#include <QSvgRenderer>

namespace d2t4 {

namespace {

/// The names of the files in resources/icons/actions, in the order of Icon.
constexpr std::array fileStems{
    "play",    "pause",  "step",      "restart", "camera",    "export",   "fit",
    "close",   "pan",    "pulse",     "wall",    "eraser",    "probe",    "profile",
    "inspect", "types",  "bipoint",   "path",    "hourglass", "previous", "next",
    "source",  "medium", "wall-rule", "gallery", "outline"};
static_assert(fileStems.size() == static_cast<std::size_t>(Icon::Outline) + 1);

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
    QFile file(QString(":/icons/actions/%1.svg").arg(fileStems.at(static_cast<int>(icon))));
    return file.open(QFile::ReadOnly) ? QIcon(new PaletteIconEngine(file.readAll())) : QIcon();
}

} // namespace d2t4
