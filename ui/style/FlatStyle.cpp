#include "ui/style/FlatStyle.h"

#include "ui/style/Theme.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QPainter>
#include <QProxyStyle>
#include <QStyleOption>

namespace d2t4 {

namespace {

void paintRounded(QPainter& painter, const QRectF& rect, const QPen& pen, const QBrush& brush) {
    const double inset = pen.style() == Qt::NoPen ? 0 : pen.widthF() / 2;
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(pen);
    painter.setBrush(brush);
    painter.drawRoundedRect(rect.adjusted(inset, inset, -inset, -inset), 4, 4);
    painter.restore();
}

/// The accent is laid over a button more strongly as it is pointed at, chosen and pressed.
void paintButton(QPainter& painter, const QStyleOption& option, bool framed, bool isDefault) {
    const QStyle::State state = option.state;
    const QColor accent = option.palette.highlight().color();
    const bool on = state.testFlag(QStyle::State_On);
    const double tint = on                                                                 ? 0.24
                        : state.testFlag(QStyle::State_Sunken)                             ? 0.34
                        : state.testFlags(QStyle::State_MouseOver | QStyle::State_Enabled) ? 0.14
                                                                                           : 0;
    if (framed)
        paintRounded(painter, option.rect, option.palette.mid().color(), option.palette.base());
    paintRounded(painter, option.rect, on || isDefault ? QPen(accent) : QPen(Qt::NoPen),
                 withAlpha(accent, tint));
}

class FlatStyle : public QProxyStyle {
public:
    FlatStyle() : QProxyStyle("Fusion") {}

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* data) const override {
        switch (hint) {
        case SH_Slider_AbsoluteSetButtons: return Qt::LeftButton; // A slider jumps to a click.
        case SH_FocusFrame_AboveWidget: return 1;
        case SH_FocusFrame_Mask:
        case SH_DialogButtonBox_ButtonsHaveIcons: return 0;
        default: return QProxyStyle::styleHint(hint, option, widget, data);
        }
    }

    int pixelMetric(PixelMetric metric, const QStyleOption* option,
                    const QWidget* widget) const override {
        switch (metric) {
        case PM_TabBarTabHSpace: return 16; // Narrow tabs leave room for a page's switches.
        case PM_FocusFrameHMargin:
        case PM_FocusFrameVMargin: return 1;
        case PM_TabBarTabShiftVertical: return 0;
        default: return QProxyStyle::pixelMetric(metric, option, widget);
        }
    }

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        const auto* button = qstyleoption_cast<const QStyleOptionButton*>(option);
        switch (element) {
        case PE_PanelButtonCommand:
            paintButton(*painter, *option, true,
                        button != nullptr &&
                            button->features.testFlag(QStyleOptionButton::DefaultButton));
            return;
        case PE_PanelButtonTool:
            paintButton(*painter, *option, !option->state.testFlag(State_AutoRaise), false);
            return;
        case PE_FrameLineEdit:
            paintRounded(*painter, option->rect,
                         option->palette.color(option->state.testFlag(State_HasFocus)
                                                   ? QPalette::Highlight
                                                   : QPalette::Mid),
                         Qt::NoBrush);
            return;
        case PE_FrameFocusRect: // The ring stands for it, except on an item of a list.
            if (qobject_cast<const QAbstractItemView*>(widget) == nullptr)
                return;
            break;
        default: break;
        }
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        // Fusion's outline is darker than the window, and vanishes on a dark page.
        if (element == PE_IndicatorCheckBox)
            paintRounded(*painter, option->rect, option->palette.placeholderText().color(),
                         Qt::NoBrush);
    }

    void drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override {
        const QColor accent = option->palette.color(QPalette::Active, QPalette::Highlight);
        if (element == CE_FocusFrame) {
            paintRounded(*painter, option->rect,
                         QPen(option->palette.color(QPalette::Active, QPalette::Text), 2),
                         Qt::NoBrush);
        } else if (element == CE_TabBarTabShape) {
            const bool chosen = option->state.testFlag(State_Selected);
            paintRounded(
                *painter, option->rect.adjusted(0, 1, 0, 6), Qt::NoPen,
                chosen ? option->palette.base().color()
                       : withAlpha(accent, option->state.testFlag(State_MouseOver) ? 0.14 : 0));
            if (chosen)
                painter->fillRect(option->rect.left() + 6, option->rect.bottom() - 1,
                                  option->rect.width() - 12, 2, accent);
        } else if (element == CE_ToolBar) {
            painter->fillRect(option->rect, option->palette.window());
            painter->fillRect(option->rect.left(), option->rect.bottom(), option->rect.width(), 1,
                              option->palette.mid());
        } else {
            QProxyStyle::drawControl(element, option, painter, widget);
        }
    }

    void drawComplexControl(ComplexControl control, const QStyleOptionComplex* option,
                            QPainter* painter, const QWidget* widget) const override {
        if (control != CC_ComboBox) {
            QProxyStyle::drawComplexControl(control, option, painter, widget);
            return;
        }
        QStyleOption part = *option;
        part.state &= ~State_On;
        paintButton(*painter, part, true, false);
        part.rect =
            subControlRect(CC_ComboBox, option, SC_ComboBoxArrow, widget).adjusted(4, 0, -4, 0);
        drawPrimitive(PE_IndicatorArrowDown, &part, painter, widget);
    }
};

} // namespace

void useFlatStyle() {
    if (dynamic_cast<FlatStyle*>(QApplication::style()) == nullptr)
        QApplication::setStyle(new FlatStyle);
}

} // namespace d2t4
