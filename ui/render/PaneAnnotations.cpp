#include "ui/render/PaneAnnotations.h"

#include "ui/render/Contours.h"
#include "ui/render/Overlay.h"
#include "ui/render/SurfaceCamera.h"
#include "ui/style/Captions.h"
#include "ui/style/MathText.h"
#include "ui/style/Ticks.h"

#include <QFontInfo>
#include <QObject>
#include <QPainter>

namespace d2t4 {

namespace {

constexpr double tickLength = 4;

void paintTickBelow(QPainter& painter, QPointF at, const QString& text, double line,
                    Qt::Alignment alignment = Qt::AlignCenter) {
    painter.drawLine(at, at + QPointF(0, tickLength));
    drawMath(painter, {at.x(), at.y() + tickLength + 1, 0, line}, alignment, text);
}

void paintTickBeside(QPainter& painter, QPointF at, const QString& text,
                     Qt::Alignment textAlignment) {
    const double sign = textAlignment == Qt::AlignLeft ? 1 : -1;
    painter.drawLine(at, at + QPointF(sign * tickLength, 0));
    drawMath(painter, {at + QPointF(sign * (tickLength + 3), 0), QSizeF(0, 0)}, textAlignment,
             text);
}

void paintAxes(QPainter& painter, const RenderState& state, const Pane& pane) {
    const ViewLayout& layout = state.layout;
    const double line = state.plotStyle.lineHeight();
    const double slack = 2 / layout.scale(); // Rounding to pixels must not lose an end tick.
    const Box box = layout.visible();
    const auto text = [&](double value) { return coordinateText(value, box.size().y); };
    const double across = std::min(pane.domainRect.width(), pane.domainRect.height());
    // The same steps along both axes.
    const double perUnit = std::max(2.0, across / (4 * line)) / across * layout.scale();
    // Long labels, as far from the origin, need longer steps.
    double widest = 0;
    for (const double x : roundTicks({box.low.x, box.high.x}, box.size().x * perUnit))
        widest = std::max(widest, mathWidth(text(x), state.plotStyle.font));
    const double columns =
        std::min(box.size().x * perUnit, std::max(2.0, pane.domainRect.width() / (1.5 * widest)));
    for (const double x : roundTicks({box.low.x - slack, box.high.x + slack}, columns))
        paintTickBelow(painter, {layout.toScreen(pane, {x, 0}).x(), pane.domainRect.bottom()},
                       text(x), line);
    for (const double y :
         roundTicks({box.low.y - slack, box.high.y + slack}, box.size().y * perUnit))
        paintTickBeside(painter, {pane.domainRect.left(), layout.toScreen(pane, {0, y}).y()},
                        text(y), Qt::AlignRight);
    if (const auto& parts = layout.canvas().parts) {
        const QRectF& domain = pane.domainRect;
        drawMath(painter, {domain.center().x(), domain.bottom() + 1.7 * line, 0, 0},
                 Qt::AlignCenter, "x");
        drawMath(painter,
                 {domain.left() - parts->tickWidth - 1.2 * line, domain.center().y(), 0, 0},
                 Qt::AlignCenter, "y");
    }
}

/// In place of axes: which way x and y run under the surface.
void paintCompass(QPainter& painter, const RenderState& state, const Pane& pane) {
    const double line = state.plotStyle.lineHeight();
    if (pane.domainRect.height() < 9 * line)
        return;
    const SurfaceCamera viewpoint(state.view);
    const QPointF origin = pane.domainRect.bottomLeft() + line * QPointF(2.2, -2.2);
    for (const auto& [axis, name] : {std::pair{Vec2{1, 0}, "x"}, std::pair{Vec2{0, 1}, "y"}}) {
        const Vec2 seen = viewpoint.project(axis);
        const QPointF arm = line * QPointF(seen.x, -seen.y);
        paintArrow(painter, origin, origin + 1.5 * arm, 0.3 * line);
        drawMath(painter, {origin + (1.5 + 0.5 / length(seen)) * arm, QSizeF(0, 0)},
                 Qt::AlignCenter, name);
    }
}

QString barText(double value, Interval range) {
    const int shared = extraDigitsFor(range);
    return mathNumber(value, 3 + (shared > 0 ? shared + 1 : 0));
}

double widestLabel(const std::vector<double>& values, Interval range, const QFont& font) {
    double widest = 0;
    for (const double value : values)
        widest = std::max(widest, mathWidth(barText(value, range), font));
    return widest;
}

std::vector<double> evenValues(Interval range, int parts) {
    std::vector<double> values;
    for (int i = 0; i <= parts; ++i)
        values.push_back(range.at(static_cast<double>(i) / parts));
    return values;
}

void paintLevels(QPainter& painter, const PlotStyle& plotStyle, const QRectF& bar,
                 const ColourScale& colourScale) {
    painter.save();
    for (const double level : contourLevels(colourScale.range)) {
        const double fraction = (level - colourScale.range.low) / colourScale.range.width();
        const double x = bar.left() + fraction * bar.width();
        const double y = bar.bottom() - fraction * bar.height();
        painter.setPen(contourPen(level, colourScale, plotStyle.lineWidth));
        painter.drawLine(bar.height() > bar.width() ? QLineF(bar.left(), y, bar.right(), y)
                                                    : QLineF(x, bar.top(), x, bar.bottom()));
    }
    painter.restore();
}

/// Labels that would not fit beside the bar become fewer, and then smaller.
void paintColourBar(QPainter& painter, const RenderState& state, const Pane& pane,
                    const ColourScale& colourScale) {
    const PlotStyle& plotStyle = state.plotStyle;
    const QRectF& bar = pane.colourBar;
    const bool upright = bar.height() > bar.width();
    QLinearGradient gradient(bar.bottomLeft(), upright ? bar.topLeft() : bar.bottomRight());
    for (int i = 0; i <= 32; ++i)
        gradient.setColorAt(i / 32.0, QColor(colourScale.map->at(i / 32.0)));
    painter.fillRect(bar, gradient);
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(bar);
    if (state.view.contours)
        paintLevels(painter, plotStyle, bar, colourScale);

    const Interval range = colourScale.range;
    const double line = plotStyle.lineHeight();
    const double room = pane.cell.right() - bar.right() - tickLength - 6;
    const bool hasRoom = upright
                             ? bar.height() > 9 * line &&
                                   widestLabel(evenValues(range, 4), range, plotStyle.font) <= room
                             : bar.width() > 26 * line;
    std::vector<double> values = evenValues(range, hasRoom ? 4 : 2);
    if (state.view.contours && upright && bar.height() > 13 * line)
        values = roundTicks(range, mostContours);
    if (const double widest = widestLabel(values, range, plotStyle.font);
        upright && widest > room) {
        QFont small = plotStyle.font;
        small.setPixelSize(
            std::max(6, static_cast<int>(QFontInfo(plotStyle.font).pixelSize() * room / widest)));
        painter.setFont(small);
    }
    for (const double value : values) {
        const double fraction = (value - range.low) / range.width();
        const QString text = barText(value, range);
        if (upright) {
            paintTickBeside(painter, {bar.right(), bar.bottom() - fraction * bar.height()}, text,
                            Qt::AlignLeft);
            continue;
        }
        const Qt::Alignment alignment = value == values.front()  ? Qt::AlignLeft
                                        : value == values.back() ? Qt::AlignRight
                                                                 : Qt::AlignCenter;
        paintTickBelow(painter, {bar.left() + fraction * bar.width(), bar.bottom()}, text, line,
                       alignment);
    }
    painter.setFont(plotStyle.font);
}

/// The words that follow the field's symbol in a pane's title.
QString describeLayer(const RenderState& state, Field field, std::size_t layer) {
    const FieldSnapshot& snapshot = *state.snapshot;
    QString meaning = meaningOf(field);
    if (field == Field::Intensity)
        meaning = snapshot.intensityIsAveraged
                      ? QObject::tr("intensity, over a period")
                      : QObject::tr("ρ² at this instant: no period to average over");
    else if (snapshot.source() == Source::Exact)
        meaning = QObject::tr("exact %1").arg(meaning);
    else if (snapshot.source() == Source::Difference)
        meaning = QObject::tr("computed − exact");
    else if (snapshot.noReference && field != Field::TimeStep)
        meaning = QObject::tr("computed (no exact solution)");
    const Interval range = state.colourScales[layer].range;
    const double largest = snapshot.layers[layer].largest;
    // Close to a source a wave is always above its amplitude.
    const double allowed = snapshot.conditions.sources.list().empty() ? 1.1
                           : field == Field::Intensity                ? 100
                                                                      : 10;
    if (field != Field::TimeStep && largest > allowed * std::max(-range.low, range.high))
        meaning = QObject::tr("off the scale: up to %1").arg(mathNumber(largest, 2));
    if (state.view.surface)
        meaning = QObject::tr("%1, smoothed").arg(meaning);
    else if (snapshot.blendToMeans >= 1)
        meaning = QObject::tr("%1, pair means").arg(meaning);
    else if (snapshot.blendToMeans > 0)
        meaning = QObject::tr("%1, partly pair means").arg(meaning);
    return meaning;
}

void paintTitle(QPainter& painter, const RenderState& state, const Pane& pane, std::size_t layer) {
    const FieldSnapshot& snapshot = *state.snapshot;
    const Field field = fieldOn(snapshot.grid->lattice(), snapshot.layers[layer].field);
    const QString meaning = describeLayer(state, field, layer);
    QFont bold = state.plotStyle.font;
    bold.setBold(true);
    QRectF rest = pane.title;
    const auto write = [&](const QString& text, const QFont& font, const QColor& colour) {
        painter.setFont(font);
        painter.setPen(colour);
        drawMath(painter, rest, Qt::AlignLeft, text);
        rest.translate(mathWidth(text + "  ", font), 0);
    };
    const std::optional<PaneParts>& parts = state.layout.canvas().parts;
    if (parts && !parts->heading) {
        painter.setPen(state.plotStyle.text);
        if (!pane.colourBar.isNull())
            drawMath(painter,
                     {pane.colourBar.left(), pane.colourBar.top() - 1.1 * rest.height(), 0,
                      rest.height()},
                     Qt::AlignLeft,
                     (snapshot.source() == Source::Difference ? "δ" : "") + symbolOf(field));
        return;
    }
    const QString letter = parts ? parts->letter : QString();
    if (!letter.isEmpty())
        write(letter, bold, state.plotStyle.text);
    const auto fits = [&](const QString& text, const QFont& font) {
        return (snapshot.runName.isEmpty() && !parts) ||
               rest.left() + mathWidth(text, font) <= pane.title.right();
    };
    if (!snapshot.runName.isEmpty()) {
        const double leftmost =
            pane.title.right() - mathWidth(snapshot.runName + "   " + symbolOf(field), bold);
        const bool named = leftmost >= (letter.isEmpty() ? pane.cell.left() + 2 : rest.left());
        if (named)
            rest.moveLeft(std::min(rest.left(), leftmost));
        write(named ? snapshot.runName + ' ' : labelOf(snapshot.runId), bold,
              state.plotStyle.curve(static_cast<int>(snapshot.runId)));
    }
    write(symbolOf(field), bold, state.plotStyle.text);
    if (snapshot.blownUpAt) {
        const QString when = QObject::tr("blew up at step %1").arg(countText(*snapshot.blownUpAt));
        write(fits(when, state.plotStyle.font) ? when : QObject::tr("blown up"),
              state.plotStyle.font, state.plotStyle.warning);
    } else if ((!parts || parts->words) && fits(meaning, state.plotStyle.font)) {
        write(meaning, state.plotStyle.font, state.plotStyle.mutedText);
    }
    painter.setFont(state.plotStyle.font);
}

} // namespace

double barLabelWidthFor(Interval range, const QFont& font) {
    return std::max(widestLabel(evenValues(range, 4), range, font),
                    widestLabel(roundTicks(range, mostContours), range, font));
}

QString meaningOf(Field field) {
    switch (field) {
    case Field::Rho: return QObject::tr("density");
    case Field::Jx:
    case Field::Jy: return QObject::tr("momentum");
    case Field::JxAvg:
    case Field::JyAvg: return QObject::tr("averaged momentum");
    case Field::Speed: return QObject::tr("size of the momentum");
    case Field::Intensity: return QObject::tr("intensity");
    case Field::TimeStep: return QObject::tr("the time step that each cell allows");
    case Field::E: break;
    }
    return QObject::tr("energy");
}

void paintPaneAnnotations(QPainter& painter, const RenderState& state, const Pane& pane,
                          std::size_t layer) {
    paintTitle(painter, state, pane, layer);
    painter.setPen(QPen(state.plotStyle.mutedText, 0.8 * state.plotStyle.lineWidth));
    const bool labelled = state.layout.canvas().parts.value_or(PaneParts()).axisLabels;
    if (labelled && !state.view.surface)
        paintAxes(painter, state, pane);
    else if (labelled && layer == 0)
        paintCompass(painter, state, pane);
    if (pane.colourBar.isNull())
        return;
    paintColourBar(painter, state, pane, state.colourScales[layer]);
    // A tip on the bar says that its last colour stands for all that is larger.
    if (const ColourScale& scale = state.colourScales[layer];
        scale.range.low >= 0 && pane.colourBar.height() > pane.colourBar.width() &&
        state.snapshot->layers[layer].largest > 1.1 * scale.range.high) {
        const QRectF& bar = pane.colourBar;
        painter.save();
        painter.setBrush(QColor(scale.map->at(1.0)));
        painter.drawPolygon(QPolygonF{
            bar.topLeft(), {bar.center().x(), bar.top() - 0.8 * bar.width()}, bar.topRight()});
        painter.restore();
    }
}

} // namespace d2t4
