#include "ui/style/Theme.h"

#include "ui/style/FlatStyle.h"

#include <QApplication>
#include <QDBusConnection>
#include <QDBusMessage>
#include <QDBusVariant>
#include <QPainter>
#include <QToolTip>
#include <QWidget>

#include <array>

namespace d2t4 {
namespace {

/// Qt 6.4 does not know a desktop's colour scheme, so the desktop portal is asked.
bool portalPrefersDark() {
    if (qEnvironmentVariableIsEmpty("DBUS_SESSION_BUS_ADDRESS"))
        return false;
    QDBusMessage call = QDBusMessage::createMethodCall("org.freedesktop.portal.Desktop",
                                                       "/org/freedesktop/portal/desktop",
                                                       "org.freedesktop.portal.Settings", "Read");
    call << "org.freedesktop.appearance"
         << "color-scheme";
    call.setAutoStartService(false);
    QVariant answer =
        QDBusConnection::sessionBus().call(call, QDBus::Block, 200).arguments().value(0);
    while (answer.canConvert<QDBusVariant>())
        answer = answer.value<QDBusVariant>().variant();
    return answer.toUInt() == 1;
}

bool desktopIsDark() {
    static const bool dark =
        QApplication::palette().window().color().lightness() < 128 ||
        qEnvironmentVariable("GTK_THEME").contains("dark", Qt::CaseInsensitive) ||
        portalPrefersDark();
    return dark;
}

QPalette paletteFor(bool dark) {
    const auto pick = [dark](QRgb light, QRgb onDark) { return QColor(dark ? onDark : light); };
    QPalette palette(pick(0xf7f8fa, 0x3a3e45), pick(0xf1f2f5, 0x2a2d32));
    palette.setColor(QPalette::Base, pick(0xffffff, 0x1d1f23));
    palette.setColor(QPalette::AlternateBase, pick(0xf5f6f8, 0x26292e));
    palette.setColor(QPalette::Mid, pick(0xc2c7cf, 0x5a606a));
    palette.setColor(QPalette::Highlight, pick(0x2166ac, 0x3f83c9));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, pick(0x1a5fa8, 0x7db7f0));
    palette.setColor(QPalette::PlaceholderText, pick(0x616873, 0xa0a7b2));
    palette.setColor(QPalette::ToolTipBase, pick(0xffffff, 0x3a3e45));
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, pick(0x1c2026, 0xe6e8ec));
        palette.setColor(QPalette::Disabled, role, pick(0x9a9fa8, 0x777d87));
    }
    palette.setColor(QPalette::Disabled, QPalette::Highlight, palette.mid().color());
    palette.setColor(QPalette::Disabled, QPalette::Base, palette.window().color());
    return palette;
}

PlotStyle plotStyleFrom(const QPalette& palette, const QFont& font) {
    const bool dark = palette.base().color().lightness() < 128;
    const auto colour = [&](QPalette::ColorRole role) {
        return palette.color(QPalette::Active, role);
    };
    return {colour(QPalette::Base),
            colour(QPalette::Text),
            colour(QPalette::PlaceholderText),
            colour(QPalette::Mid),
            QColor(dark ? 0xff8266 : 0xc73a1d),
            font};
}

} // namespace

void applyTheme(Theme theme) {
    const bool desktop = desktopIsDark(); // Asked before the palette is ours.
    useFlatStyle();
    const QPalette palette = paletteFor(theme == Theme::System ? desktop : theme == Theme::Dark);
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
}

PlotStyle PlotStyle::of(const QWidget& widget) {
    PlotStyle plotStyle = plotStyleFrom(widget.palette(), widget.font());
    plotStyle.lineWidth =
        std::max(1.0, widget.font().pointSizeF() / QApplication::font().pointSizeF());
    return plotStyle;
}

PlotStyle PlotStyle::forPrint(Typeface typeface) {
    QFont font = QGuiApplication::font();
    if (typeface == Typeface::Serif) {
        font.setFamily("serif");
        font.setStyleHint(QFont::Serif);
    }
    font.setPixelSize(printTypeSize);
    // A ligature would hide "Diffusion" from a search in a PDF.
    font.setStyleStrategy(
        static_cast<QFont::StyleStrategy>(QFont::NoSubpixelAntialias | QFont::PreferNoShaping));
    font.setHintingPreference(QFont::PreferNoHinting);
    PlotStyle plotStyle = plotStyleFrom(paletteFor(false), font);
    plotStyle.mutedText = QColor(0x3c, 0x41, 0x49); // Small grey type prints badly.
    return plotStyle;
}

double PlotStyle::lineHeight() const {
    return QFontMetricsF(font).height();
}

QColor PlotStyle::curve(int index) const {
    // The first six after Okabe and Ito's palette.
    constexpr std::array<QRgb, 10> onLight{0x0072b2, 0xd55e00, 0x009e73, 0xb8578f, 0xb58500,
                                           0x3a3f47, 0x5b3fb5, 0x8c510a, 0x1b9aaa, 0xa01a3c};
    constexpr std::array<QRgb, 10> onDark{0x56b4e9, 0xff8c42, 0x2ecf9f, 0xe79cc5, 0xf0e442,
                                          0xd0d4da, 0xa99cf5, 0xd2a679, 0x7fe0e8, 0xff7a90};
    return (isDark() ? onDark : onLight)[index % onLight.size()];
}

void paintCrosshair(QPainter& painter, QPointF at, const PlotStyle& plotStyle) {
    const double reach = 0.7 * plotStyle.lineHeight();
    painter.save();
    for (const auto& [colour, width] : {std::pair(Qt::white, 4.0), std::pair(Qt::black, 1.5)}) {
        painter.setPen(QPen(colour, width * plotStyle.lineWidth));
        for (const QPointF arm :
             {QPointF(reach, 0), QPointF(-reach, 0), QPointF(0, reach), QPointF(0, -reach)})
            painter.drawLine(at + 0.35 * arm, at + arm);
    }
    painter.restore();
}

QColor withAlpha(QColor colour, double alpha) {
    colour.setAlphaF(static_cast<float>(alpha));
    return colour;
}

} // namespace d2t4
