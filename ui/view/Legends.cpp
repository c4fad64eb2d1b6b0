#include "ui/view/Legends.h"

#include "ui/style/MathText.h"
#include "ui/style/Ticks.h"
#include "ui/view/Contours.h"
#include "ui/view/Overlay.h"
#include "ui/view/Viewpoint.h"

#include <QCoreApplication>
#include <QFontInfo>
#include <QPainter>

namespace d2t4 {

namespace {

class Legends {
    Q_DECLARE_TR_FUNCTIONS(d2t4::Legends)
};

constexpr double tickLength = 4;

void paintTickBelow(QPainter& painter, QPointF at, const QString& text, double line) {
    painter.drawLine(at, at + QPointF(0, tickLength));
    drawMath(painter, {at.x(), at.y() + tickLength + 1, 0, line}, Qt::AlignCenter, text);
}

void paintTickBeside(QPainter& painter, QPointF at, const QString& text,
                     Qt::Alignment textAlignment) {
    const double sign = textAlignment == Qt::AlignLeft ? 1 : -1;
    painter.drawLine(at, at + QPointF(sign * tickLength, 0));
    drawMath(painter, {at + QPointF(sign * (tickLength + 3), 0), QSizeF(0, 0)}, textAlignment,
             text);
}

void paintAxes(QPainter& painter, const Drawing& drawing, const Pane& pane) {
    const Stage& stage = drawing.stage;
    const double line = drawing.ink.lineHeight();
    const double slack = 1 / stage.scale();
    const Box box = stage.visible();
    const auto text = [](double value) {
        return QString::number(value + 0.0, 'g', 7).replace('-', u'−');
    };
    const double across = std::min(pane.picture.width(), pane.picture.height());
    // The same steps along both axes.
    const double perUnit = std::max(2.0, across / (4 * line)) / across * stage.scale();
    for (const double x :
         roundTicks({box.low.x - slack, box.high.x + slack}, box.size().x * perUnit))
        paintTickBelow(painter, {stage.toScreen(pane, {x, 0}).x(), pane.picture.bottom()}, text(x),
                       line);
    for (const double y :
         roundTicks({box.low.y - slack, box.high.y + slack}, box.size().y * perUnit))
        paintTickBeside(painter, {pane.picture.left(), stage.toScreen(pane, {0, y}).y()}, text(y),
                        Qt::AlignRight);
}

/// In place of axes: which way x and y run under the surface.
void paintCompass(QPainter& painter, const Drawing& drawing, const Pane& pane) {
    const double line = drawing.ink.lineHeight();
    if (pane.picture.height() < 9 * line)
        return;
    const Viewpoint viewpoint(drawing.view);
    const QPointF origin = pane.picture.bottomLeft() + line * QPointF(2.2, -2.2);
    for (const auto& [axis, name] : {std::pair{Vec2{1, 0}, "x"}, std::pair{Vec2{0, 1}, "y"}}) {
        const Vec2 seen = viewpoint.project(axis);
        const QPointF arm = line * QPointF(seen.x, -seen.y);
        paintArrow(painter, origin, origin + 1.5 * arm, 0.3 * line);
        drawMath(painter, {origin + (1.5 + 0.5 / length(seen)) * arm, QSizeF(0, 0)},
                 Qt::AlignCenter, name);
    }
}

double widestLabel(const std::vector<double>& values, const QFont& font) {
    double widest = 0;
    for (const double value : values)
        widest = std::max(widest, mathWidth(mathNumber(value, 3), font));
    return widest;
}

std::vector<double> evenValues(Interval range, int parts) {
    std::vector<double> values;
    for (int i = 0; i <= parts; ++i)
        values.push_back(range.at(static_cast<double>(i) / parts));
    return values;
}

void paintLevels(QPainter& painter, const Ink& ink, const QRectF& bar, const Colouring& colouring) {
    painter.save();
    for (const double level : contourLevels(colouring.range)) {
        const double fraction = (level - colouring.range.low) / colouring.range.width();
        const double x = bar.left() + fraction * bar.width();
        const double y = bar.bottom() - fraction * bar.height();
        painter.setPen(contourPen(level, colouring, ink.weight));
        painter.drawLine(bar.height() > bar.width() ? QLineF(bar.left(), y, bar.right(), y)
                                                    : QLineF(x, bar.top(), x, bar.bottom()));
    }
    painter.restore();
}

/// Labels that would not fit beside the bar become fewer, and then smaller.
void paintBar(QPainter& painter, const Drawing& drawing, const Pane& pane,
              const Colouring& colouring) {
    const Ink& ink = drawing.ink;
    const QRectF& bar = pane.bar;
    const bool upright = bar.height() > bar.width();
    QLinearGradient gradient(bar.bottomLeft(), upright ? bar.topLeft() : bar.bottomRight());
    for (int i = 0; i <= 32; ++i)
        gradient.setColorAt(i / 32.0, QColor(colouring.map->at(i / 32.0)));
    painter.fillRect(bar, gradient);
    painter.drawRect(bar);
    if (drawing.view.contours)
        paintLevels(painter, ink, bar, colouring);

    const Interval range = colouring.range;
    const double line = ink.lineHeight();
    const double room = pane.cell.right() - bar.right() - tickLength - 6;
    const bool roomy =
        upright ? bar.height() > 9 * line && widestLabel(evenValues(range, 4), ink.font) <= room
                : bar.width() > 26 * line;
    std::vector<double> values = evenValues(range, roomy ? 4 : 2);
    if (drawing.view.contours && upright && bar.height() > 13 * line)
        values = roundTicks(range, mostContours);
    if (const double widest = widestLabel(values, ink.font); upright && widest > room) {
        QFont small = ink.font;
        small.setPixelSize(
            std::max(6, static_cast<int>(QFontInfo(ink.font).pixelSize() * room / widest)));
        painter.setFont(small);
    }
    for (const double value : values) {
        const double fraction = (value - range.low) / range.width();
        const QString text = mathNumber(value + 0.0, 3);
        if (upright) {
            paintTickBeside(painter, {bar.right(), bar.bottom() - fraction * bar.height()}, text,
                            Qt::AlignLeft);
            continue;
        }
        const Qt::Alignment alignment = value == values.front()  ? Qt::AlignLeft
                                        : value == values.back() ? Qt::AlignRight
                                                                 : Qt::AlignCenter;
        const QPointF at(bar.left() + fraction * bar.width(), bar.bottom());
        painter.drawLine(at, at + QPointF(0, tickLength));
        drawMath(painter, {at.x(), at.y() + tickLength + 1, 0, line}, alignment, text);
    }
    painter.setFont(ink.font);
}

void paintTitle(QPainter& painter, const Drawing& drawing, const Pane& pane, Field field) {
    QString meaning = meaningOf(field);
    if (drawing.picture->source() == Source::Exact)
        meaning = Legends::tr("exact %1").arg(meaning);
    else if (drawing.picture->source() == Source::Difference)
        meaning = Legends::tr("computed − exact");
    else if (drawing.picture->noReference)
        meaning = Legends::tr("computed (no exact solution)");
    const std::size_t layer = drawing.layerOf(pane).value();
    const Interval range = drawing.colourings[layer].range;
    const double largest = drawing.picture->layers[layer].largest;
    if (largest > 1.1 * std::max(-range.low, range.high))
        meaning = Legends::tr("off the scale: up to %1").arg(mathNumber(largest, 2));
    if (drawing.view.surface)
        meaning = Legends::tr("%1, smoothed").arg(meaning);
    else if (drawing.picture->fade >= 1)
        meaning = Legends::tr("%1, pair means").arg(meaning);
    else if (drawing.picture->fade > 0)
        meaning = Legends::tr("%1, partly pair means").arg(meaning);

    QFont bold = drawing.ink.font;
    bold.setBold(true);
    painter.setFont(bold);
    painter.setPen(drawing.ink.text);
    drawMath(painter, pane.title, Qt::AlignLeft, symbolOf(field));
    painter.setFont(drawing.ink.font);
    painter.setPen(drawing.ink.quiet);
    drawMath(painter, pane.title.translated(mathWidth(symbolOf(field) + "  ", bold), 0),
             Qt::AlignLeft, meaning);
}

} // namespace

QString meaningOf(Field field) {
    switch (field) {
    case Field::Rho: return Legends::tr("density");
    case Field::Jx:
    case Field::Jy: return Legends::tr("momentum");
    case Field::JxAvg:
    case Field::JyAvg: return Legends::tr("averaged momentum");
    case Field::Speed: return Legends::tr("size of the momentum");
    case Field::E: break;
    }
    return Legends::tr("energy");
}

void paintLegends(QPainter& painter, const Drawing& drawing, const Pane& pane, std::size_t layer) {
    paintTitle(painter, drawing, pane, drawing.picture->layers[layer].field);
    painter.setPen(QPen(drawing.ink.quiet, 0.8 * drawing.ink.weight));
    if (!drawing.view.surface)
        paintAxes(painter, drawing, pane);
    else if (layer == 0)
        paintCompass(painter, drawing, pane);
    paintBar(painter, drawing, pane, drawing.colourings[layer]);
}

} // namespace d2t4
