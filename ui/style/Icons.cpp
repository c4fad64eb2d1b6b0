#include "ui/style/Icons.h"

#include <QApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>

#include <cmath>

namespace d2t4 {
namespace {

/// On a square of 20 units.
void draw(QPainter& p, Glyph glyph, const QColor& colour) {
    const auto line = [&p](const QPolygonF& points) { p.drawPolyline(points); };
    const auto solid = [&](const QPolygonF& points) {
        p.setBrush(colour);
        p.drawPolygon(points);
        p.setBrush(Qt::NoBrush);
    };
    switch (glyph) {
    case Glyph::Play: solid({{6, 4}, {16, 10}, {6, 16}}); break;
    case Glyph::Pause:
        solid(QRectF(5.5, 4.5, 2, 11));
        solid(QRectF(12.5, 4.5, 2, 11));
        break;
    case Glyph::Step:
        solid({{4.5, 5}, {12, 10}, {4.5, 15}});
        line({{15.5, 4.5}, {15.5, 15.5}});
        break;
    case Glyph::Restart:
        p.drawArc(QRectF(4, 4, 12, 12), 190 * 16, 320 * 16);
        line({{4.2, 3.4}, {4.4, 7.4}, {8.4, 7.2}});
        break;
    case Glyph::Camera:
        line({{2.5, 6},
              {6, 6},
              {7.5, 4},
              {12.5, 4},
              {14, 6},
              {17.5, 6},
              {17.5, 16},
              {2.5, 16},
              {2.5, 6}});
        p.drawEllipse(QPointF(10, 10.7), 2.8, 2.8);
        break;
    case Glyph::Export:
        line({{3.5, 12}, {3.5, 16.5}, {16.5, 16.5}, {16.5, 12}});
        line({{10, 3}, {10, 12.5}});
        line({{6.5, 9}, {10, 12.5}, {13.5, 9}});
        break;
    case Glyph::Fit:
        for (const QPointF corner :
             {QPointF(-1, -1), QPointF(1, -1), QPointF(1, 1), QPointF(-1, 1)}) {
            const QPointF at = QPointF(10, 10) + QPointF(7 * corner.x(), 5.5 * corner.y());
            line({at - QPointF(3.5 * corner.x(), 0), at, at - QPointF(0, 3 * corner.y())});
        }
        break;
    case Glyph::Pan:
        line({{10, 2.5}, {10, 17.5}});
        line({{2.5, 10}, {17.5, 10}});
        for (const QPointF way : {QPointF(1, 0), QPointF(0, 1), QPointF(-1, 0), QPointF(0, -1)}) {
            const QPointF neck = QPointF(10, 10) + 5.5 * way;
            line({neck + 2 * way.transposed(), neck + 2 * way, neck - 2 * way.transposed()});
        }
        break;
    case Glyph::Pulse: {
        QPolygonF bell;
        for (int i = -15; i <= 15; ++i)
            bell << QPointF(10 + i / 2.0, 15.5 - 11.5 * std::exp(-i * i / 40.0));
        line(bell);
        break;
    }
    case Glyph::Wall:
        p.drawRect(QRectF(3, 4.5, 14, 11));
        line({{3, 10}, {17, 10}});
        line({{8, 4.5}, {8, 10}});
        line({{12, 10}, {12, 15.5}});
        break;
    case Glyph::Eraser:
        line({{16.5, 16.5}, {6.5, 16.5}, {3, 13}, {12, 3.5}, {17, 8.5}, {9.5, 16.5}});
        line({{7, 9}, {12, 13.7}});
        break;
    case Glyph::Probe:
        p.drawEllipse(QPointF(10, 7), 4, 4);
        line({{10, 11}, {10, 17.5}});
        break;
    case Glyph::Profile:
        line({{5, 15}, {15, 5}});
        solid(QRectF(3, 14, 3, 3));
        solid(QRectF(14, 3, 3, 3));
        break;
    case Glyph::Inspect:
        p.drawEllipse(QPointF(8.5, 8.5), 6, 6);
        line({{13, 13}, {17.5, 17.5}});
        solid({{6, 8.5}, {9.9, 6.3}, {9.9, 10.7}});
        break;
    case Glyph::Types:
        solid({{1.5, 10}, {8, 6}, {8, 14}});
        p.drawPolygon(QPolygonF{{18.5, 10}, {12, 6}, {12, 14}});
        break;
    case Glyph::Bipoint:
        p.drawPolygon(QPolygonF{{1, 10}, {10, 4}, {19, 10}, {10, 16}});
        p.drawEllipse(QPointF(7.3, 10), 0.7, 0.7);
        p.drawEllipse(QPointF(12.7, 10), 0.7, 0.7);
        break;
    case Glyph::Path: line({{2, 16}, {7, 16}, {9.5, 10}, {14.5, 10}, {17, 4}}); break;
    case Glyph::Hourglass:
        p.drawPolygon(QPolygonF{{5.5, 3}, {14.5, 3}, {10, 10}});
        solid({{5.5, 17}, {14.5, 17}, {10, 10}});
        break;
    case Glyph::Previous: line({{12.5, 4.5}, {7, 10}, {12.5, 15.5}}); break;
    case Glyph::Next: line({{7.5, 4.5}, {13, 10}, {7.5, 15.5}}); break;
    case Glyph::Close:
        line({{6, 6}, {14, 14}});
        line({{6, 14}, {14, 6}});
        break;
    }
}

class Engine : public QIconEngine {
public:
    explicit Engine(Glyph glyph) : glyph_(glyph) {}

    QIconEngine* clone() const override { return new Engine(glyph_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State) override {
        const QColor colour = QApplication::palette().color(
            mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active, QPalette::ButtonText);
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->translate(rect.topLeft());
        painter->scale(rect.width() / 20.0, rect.height() / 20.0);
        painter->setPen(QPen(colour, 1.6, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter->setBrush(Qt::NoBrush);
        draw(*painter, glyph_, colour);
        painter->restore();
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap result(size);
        result.fill(Qt::transparent);
        QPainter painter(&result);
        paint(&painter, result.rect(), mode, state);
        return result;
    }

private:
    Glyph glyph_;
};

} // namespace

QIcon iconOf(Glyph glyph) {
    return QIcon(new Engine(glyph));
}

} // namespace d2t4
