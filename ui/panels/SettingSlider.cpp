#include "ui/panels/SettingSlider.h"

#include "ui/style/MathText.h"
#include "ui/style/Theme.h"
#include "ui/widgets/Controls.h"
#include "ui/worker/Simulation.h"

#include <QGridLayout>
#include <QLabel>
#include <QPainter>
#include <QStyle>

namespace d2t4 {

namespace {

constexpr double positionsPerUnit = 1000;
constexpr double positionsPerOctave = 120;

/// A slider with its scale below it, and the unstable ends marked.
class ScaledSlider : public Slider {
public:
    struct Tick {
        int position = 0;
        QString text;
    };

    using Slider::Slider;

    QSize sizeHint() const override {
        return QSlider::sizeHint() + QSize(0, qRound(1.5 * fontMetrics().height()));
    }
    QSize minimumSizeHint() const override { return sizeHint(); }

    std::vector<Tick> ticks;
    std::optional<Range> stable;
    QString reason; ///< Why it is locked.

protected:
    void paintEvent(QPaintEvent* event) override {
        paintScale();
        QSlider::paintEvent(event);
    }

private:
    void paintScale() {
        QPainter painter(this);
        const PlotStyle plotStyle = PlotStyle::of(*this);
        const int handle = style()->pixelMetric(QStyle::PM_SliderLength, nullptr, this);
        const auto xOf = [&](int position) {
            return handle / 2.0 + QStyle::sliderPositionFromValue(minimum(), maximum(), position,
                                                                  width() - handle);
        };
        const double top = height() / 2.0 + 5;
        painter.setOpacity(isEnabled() ? 1 : 0.4);
        if (stable) {
            painter.fillRect(QRectF(1, top - 12, xOf(stable->first) - 1, 14),
                             withAlpha(plotStyle.warning, 0.55));
            painter.fillRect(QRectF(xOf(stable->end), top - 12, width() - 1 - xOf(stable->end), 14),
                             withAlpha(plotStyle.warning, 0.55));
        }
        QFont small = font();
        small.setPointSizeF(0.8 * small.pointSizeF());
        painter.setFont(small);
        painter.setPen(plotStyle.mutedText);
        // It takes the place of the numbers, so that no slider moves.
        if (!reason.isEmpty()) {
            painter.setOpacity(1);
            drawMath(painter, {0, top + 3, 0, QFontMetricsF(small).height()}, Qt::AlignLeft,
                     QFontMetricsF(small).elidedText(reason, Qt::ElideRight, width()));
            return;
        }
        for (const Tick& tick : ticks) {
            const double half = mathWidth(tick.text, small) / 2;
            drawMath(painter,
                     {std::min(xOf(tick.position), width() - half), top + 3, 0,
                      QFontMetricsF(small).height()},
                     Qt::AlignCenter, tick.text);
        }
    }
};

} // namespace

QString tipOf(const Declaration& declaration) {
    QString tip = translated(declaration.meaning) + ".";
    if (declaration.stable)
        tip += "\n" +
               SettingSlider::tr("Stable from %1 to %2; the red ends are not.")
                   .arg(mathNumber(declaration.stable->low), mathNumber(declaration.stable->high));
    else if (declaration.slider)
        tip += "\n" + SettingSlider::tr("Type for more than the slider offers, up to %1.")
                          .arg(declaration.limits.high);
    return mathToHtml(tip);
}

std::optional<Value> readTyped(Simulation& simulation, Key key, const QString& text) {
    try {
        Value value = declarationOf(key).parse(text.toStdString());
        if (const auto warning = declarationOf(key).warningOn(text.toStdString()))
            Q_EMIT simulation.warned(toQt(*warning));
        return value;
    } catch (const SettingError& error) {
        Q_EMIT simulation.refused({error.what(), key});
        return std::nullopt;
    }
}

SettingSlider::SettingSlider(Simulation& simulation, Key key, const QString& caption)
    : simulation_(simulation), declaration_(declarationOf(key)), caption_(caption),
      meaning_(noteLabel(caption)) {
    const bool whole = declaration_.kind == Kind::Integer;
    const QString name = toQt(declaration_.name);
    auto* slider = new ScaledSlider(name + ".slider");
    slider_ = slider;
    slider->setRange(positionOf(declaration_.slider->low), positionOf(declaration_.slider->high));
    slider->setSingleStep(key == Key::Refine ? 1 : whole ? 20 : 10);
    slider->setPageStep(key == Key::Refine ? 1 : whole ? 120 : 100);
    if (declaration_.stable)
        slider->stable =
            Range{positionOf(declaration_.stable->low), positionOf(declaration_.stable->high)};
    const Interval marked = declaration_.stable.value_or(*declaration_.slider);
    for (int i = 0; i <= (whole ? 3 : 4); ++i) {
        const double value = key == Key::Refine ? marked.at(i / 3.0)
                             : whole            ? marked.low * (1 << (3 * i))
                                                : marked.at(i / 4.0);
        slider->ticks.push_back({positionOf(value), mathNumber(value)});
    }
    box_ = new NumberBox(whole ? NumberKind::Whole : NumberKind::Real);
    box_->setObjectName(name + ".box");
    for (QWidget* control : std::initializer_list<QWidget*>{slider_, box_})
        control->setAccessibleName(name + ", " + caption);
    setToolTip(tipOf(declaration_));
    slider_->meaningOf = [this](int position) { return valueAt(position); };

    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 6); // The numbers belong to the slider above them.
    grid->setVerticalSpacing(0);
    QLabel* symbol = headingLabel(toQt(declaration_.symbol));
    symbol->setMinimumWidth(fontMetrics().height());
    meaning_->setObjectName(name + ".caption");
    meaning_->setWordWrap(false);
    meaning_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    grid->addWidget(symbol, 0, 0);
    grid->addWidget(meaning_, 0, 1);
    grid->addWidget(box_, 0, 2);
    grid->addWidget(slider_, 1, 0, 1, 3);
    grid->setColumnStretch(1, 1);

    connect(slider_, &Slider::grabbed, this, [this] { gesture_ = simulation_.newGesture(); });
    connect(slider_, &Slider::valueChanged, this, [this](int position) {
        if (valueAt(position) != value_)
            apply(valueAt(position), gesture_);
    });
    connect(box_, &NumberBox::entered, this, [this, key](const QString& text) {
        if (const auto value = readTyped(simulation_, key, text))
            apply(std::get<double>(*value), {});
    });
    connect(box_, &NumberBox::nudged, this, [this, whole](int direction) {
        const double next = whole ? value_ + direction : std::round(100 * value_ + direction) / 100;
        if (declaration_.limits.contains(next))
            apply(next, {});
    });
}

int SettingSlider::positionOf(double value) const {
    if (declaration_.key == Key::Refine)
        return qRound(value);
    return qRound(declaration_.kind == Kind::Integer ? positionsPerOctave * std::log2(value)
                                                     : positionsPerUnit * value);
}

double SettingSlider::valueAt(int position) const {
    if (declaration_.key == Key::Refine)
        return position;
    return declaration_.kind == Kind::Integer ? std::round(std::exp2(position / positionsPerOctave))
                                              : position / positionsPerUnit;
}

void SettingSlider::apply(double value, Gesture gesture) {
    value_ = value;
    box_->display(value);
    simulation_.adjust(Settings().set(declaration_.key, value), gesture);
}

void SettingSlider::showReach(const Frame& frame) {
    const Key key = declaration_.key;
    const auto valueIn = [&](RunId id) {
        const RunFrame& run = frame.run(id);
        return mathNumber(isTunable(key) ? valueOf(run.equation.parameters, key)
                                         : run.experiment->settings.number(key));
    };
    QString text = caption_;
    if (frame.second && simulation_.selected() == RunId::B)
        text = tr("of B  (A: %1)").arg(valueIn(RunId::A));
    else if (frame.second)
        text = differsIn(frame.experiment->compare.value(), key)
                   ? tr("of A  (B: %1)").arg(valueIn(RunId::B))
                   : tr("of A, and B follows");
    meaning_->setText(mathToHtml(text));
}

void SettingSlider::display(double value) {
    value_ = value;
    box_->display(value);
    // Several positions give the same small mesh, and the arrow keys must be able to cross them.
    if (valueAt(slider_->value()) != value)
        slider_->display(positionOf(value));
}

void SettingSlider::setLocked(const QString& reason) {
    if (std::exchange(lockedBy_, reason) == reason)
        return;
    box_->setEnabled(reason.isEmpty());
    slider_->setEnabled(reason.isEmpty());
    static_cast<ScaledSlider*>(slider_)->reason = reason;
    slider_->setAccessibleDescription(reason);
    slider_->setToolTip(reason.isEmpty() ? QString() : mathToHtml(reason));
}

} // namespace d2t4
