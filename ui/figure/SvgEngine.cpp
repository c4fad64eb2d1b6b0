#include "ui/figure/PathEngine.h"

#include <QBuffer>
#include <QFontInfo>

namespace d2t4 {

namespace {

QByteArray svgNumber(double value) {
    return QByteArray::number(std::round(100 * value) / 100, 'g', 10);
}

/// XML has no way to write most control characters.
QByteArray svgText(QString text) {
    text.removeIf([](QChar sign) { return sign.unicode() < 0x20 || sign.unicode() >= 0xFFFE; });
    return text.toHtmlEscaped().toUtf8();
}

QByteArray svgAttribute(const QByteArray& name, const QByteArray& value) {
    return ' ' + name + "=\"" + value + '"';
}

QByteArray svgAttribute(const QByteArray& name, double value) {
    return svgAttribute(name, svgNumber(value));
}

QByteArray svgColour(const QByteArray& role, const QColor& colour) {
    return svgAttribute(role, colour.name().toLatin1()) +
           (colour.alpha() < 255 ? svgAttribute(role + "-opacity", colour.alphaF()) : QByteArray());
}

QByteArray svgOutline(const QPainterPath& path) {
    QByteArray data;
    QPointF start;
    for (int i = 0; i < path.elementCount(); ++i) {
        const QPainterPath::Element element = path.elementAt(i);
        start = element.isMoveTo() ? element : start;
        const bool isLast = i + 1 == path.elementCount() || path.elementAt(i + 1).isMoveTo();
        if (element.isLineTo() && isLast && start == element)
            data += 'Z';
        else
            data += "MLC "[element.type] + svgNumber(element.x) + ' ' + svgNumber(element.y);
    }
    return svgAttribute("d", data);
}

QByteArray svgStroke(const QPen& pen) {
    if (pen.style() == Qt::NoPen)
        return {};
    const double width = pen.widthF() > 0 ? pen.widthF() : 1;
    QByteArray text = svgColour("stroke", pen.color()) + svgAttribute("stroke-width", width) +
                      svgAttribute("stroke-linecap", pen.capStyle() == Qt::RoundCap    ? "round"
                                                     : pen.capStyle() == Qt::SquareCap ? "square"
                                                                                       : "butt") +
                      svgAttribute("stroke-linejoin", pen.joinStyle() == Qt::RoundJoin   ? "round"
                                                      : pen.joinStyle() == Qt::BevelJoin ? "bevel"
                                                                                         : "miter");
    QByteArrayList dashes;
    for (const double dash : pen.dashPattern())
        dashes << svgNumber(dash * width);
    return dashes.isEmpty() ? text : text + svgAttribute("stroke-dasharray", dashes.join(' '));
}

class SvgEngine final : public PathEngine {
public:
    using PathEngine::PathEngine;

    void drawImage(const QRectF& place, const QImage& image, const QRectF& part,
                   Qt::ImageConversionFlags) override {
        QBuffer png;
        image.copy(part.toRect()).save(&png, "PNG");
        open("image");
        body += svgAttribute("x", place.x()) + svgAttribute("y", place.y()) +
                svgAttribute("width", place.width()) + svgAttribute("height", place.height()) +
                svgAttribute("preserveAspectRatio", "none") +
                svgAttribute("xlink:href", "data:image/png;base64," + png.data().toBase64()) +
                "/>\n";
    }

    void drawTextItem(const QPointF& at, const QTextItem& item) override {
        const QFontInfo font(item.font());
        open("text");
        // Browsers keep a text's spaces only if the element itself says so.
        body += svgAttribute("xml:space", "preserve") + svgAttribute("x", at.x()) +
                svgAttribute("y", at.y()) +
                svgAttribute(
                    "font-family",
                    '\'' + svgText(font.family()) +
                        (item.font().styleHint() == QFont::Serif ? "', serif" : "', sans-serif")) +
                svgAttribute("font-size", font.pixelSize()) +
                (item.font().bold() ? svgAttribute("font-weight", "bold") : QByteArray()) +
                svgColour("fill", painter()->pen().color()) + '>' + svgText(item.text()) +
                "</text>\n";
    }

    QByteArray body;

private:
    /// Begins an element, inside a group that has the present clipping.
    void open(const QByteArray& element) {
        const QTransform transform = painter()->combinedTransform();
        if (takeClipChange()) {
            const QByteArray clip = painter()->hasClipping()
                                        ? svgOutline(transform.map(painter()->clipPath()))
                                        : QByteArray();
            if (std::exchange(clip_, clip) != clip) {
                const QByteArray name = newName();
                body += clip.isEmpty()
                            ? QByteArray("</g>\n<g>\n")
                            : "</g>\n<clipPath id=\"" + name + "\"><path" + clip +
                                  "/></clipPath>\n<g clip-path=\"url(#" + name + ")\">\n";
            }
        }
        body += '<' + element;
        QByteArrayList entries;
        for (const double entry : {transform.m11(), transform.m12(), transform.m21(),
                                   transform.m22(), transform.dx(), transform.dy()})
            entries << QByteArray::number(entry, 'g', 7);
        if (!transform.isIdentity())
            body += svgAttribute("transform", "matrix(" + entries.join(' ') + ')');
        if (painter()->opacity() < 1)
            body += svgAttribute("opacity", painter()->opacity());
    }

    void add(const QPainterPath& path, const QBrush& brush) override {
        const QByteArray fill = brush.style() == Qt::NoBrush ? svgAttribute("fill", "none")
                                : brush.style() == Qt::LinearGradientPattern
                                    ? define(*static_cast<const QLinearGradient*>(brush.gradient()))
                                    : svgColour("fill", brush.color());
        open("path");
        body += fill + svgStroke(painter()->pen()) +
                (path.fillRule() == Qt::OddEvenFill ? svgAttribute("fill-rule", "evenodd")
                                                    : QByteArray()) +
                svgOutline(path) + "/>\n";
    }

    /// Returns the attribute that fills with it.
    QByteArray define(const QLinearGradient& gradient) {
        const QByteArray name = newName();
        body += "<linearGradient" + svgAttribute("id", name) +
                svgAttribute("gradientUnits", "userSpaceOnUse") +
                svgAttribute("x1", gradient.start().x()) +
                svgAttribute("y1", gradient.start().y()) +
                svgAttribute("x2", gradient.finalStop().x()) +
                svgAttribute("y2", gradient.finalStop().y()) + '>';
        for (const auto& [offset, colour] : gradient.stops())
            body += "<stop" + svgAttribute("offset", QByteArray::number(offset)) +
                    svgColour("stop-color", colour) + "/>";
        body += "</linearGradient>\n";
        return svgAttribute("fill", "url(#" + name + ')');
    }

    QByteArray newName() { return 'n' + QByteArray::number(++names_); }

    QByteArray clip_;
    int names_ = 0;
};

} // namespace

std::string paintSvg(QSizeF size, QSizeF millimetres, const QString& title,
                     std::string_view metadata, const Painting& painting) {
    SvgEngine engine(size);
    engine.paint(painting);
    const QByteArray head =
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg" +
        svgAttribute("xmlns", "http://www.w3.org/2000/svg") +
        svgAttribute("xmlns:xlink", "http://www.w3.org/1999/xlink") +
        svgAttribute(
            "style",
            "font-kerning:none;font-variant-ligatures:none;text-rendering:geometricPrecision") +
        svgAttribute("width", svgNumber(millimetres.width()) + "mm") +
        svgAttribute("height", svgNumber(millimetres.height()) + "mm") +
        svgAttribute("viewBox", "0 0 " + svgNumber(size.width()) + ' ' + svgNumber(size.height())) +
        ">\n<title>" + svgText(title) + "</title>\n<metadata>\n";
    return head.toStdString().append(metadata) +
           ("</metadata>\n<g>\n" + engine.body + "</g>\n</svg>\n").toStdString();
}

} // namespace d2t4
