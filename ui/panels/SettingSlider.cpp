#include "core/study/Theory.h"
#include "ui/panels/PanelParts.h"
#include "ui/panels/SettingControls.h"
#include "ui/style/MathText.h"
#include "ui/style/Theme.h"
#include "ui/widgets/Builders.h"

#include <QGridLayout>
#include <QPainter>
#include <QStyle>

namespace d2t4 {

namespace {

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

/// The value of a numeric setting in a run; none if the setting plays no part there.
std::optional<double> valueIn(const RunFrame& run, const Declaration& declaration) {
    if (declaration.parameter != nullptr)
        return run.equation.parameters.*declaration.parameter;
    const auto value = run.experiment->settings.inForce(declaration.key);
    return value ? std::optional(std::get<double>(*value)) : std::nullopt;
}

/// A slider and a number box for one setting. A setting that can change during a run acts on the
/// run as it goes. Any other restarts the case, as does any change of run B.
class SettingSlider : public QWidget {
public:
    SettingSlider(Simulation& simulation, const Declaration& declaration)
        : simulation_(simulation), declaration_(declaration) {
        makeScale();
        named(box_, name_ + ".box", {}, name_ + ", " + caption_);
        slider_->setAccessibleName(box_->accessibleName());
        setToolTip(tipOf(declaration.key));
        if (declaration.parameter == nullptr && !Settings().inForce(declaration.key))
            hide();

        auto* grid = new QGridLayout(this);
        grid->setContentsMargins(0, 0, 0, 6); // The numbers belong to the slider above them.
        grid->setVerticalSpacing(0);
        QLabel* symbol = headingLabel(toQt(declaration.symbol));
        symbol->setMinimumWidth(fontMetrics().height());
        grid->addWidget(symbol, 0, 0);
        grid->addWidget(captionLabel_, 0, 1);
        grid->addWidget(box_, 0, 2);
        grid->addWidget(slider_, 1, 0, 1, 3);
        grid->setColumnStretch(1, 1);

        connect(slider_, &Slider::grabbed, this, [this] { gesture_ = simulation_.newGesture(); });
        connect(slider_, &Slider::valueChanged, this, [this](int position) {
            if (valueAt(position) != value_)
                apply(valueAt(position), gesture_);
        });
        connect(box_, &NumberBox::entered, this, [this](const QString& text) {
            if (const auto value = readTyped(simulation_, declaration_.key, text))
                apply(std::get<double>(*value), {});
        });
        connect(box_, &NumberBox::nudged, this, [this](int direction) {
            const double next =
                isWhole_ ? value_ + direction : std::round(100 * value_ + direction) / 100;
            if (declaration_.limits.contains(next))
                apply(next, {});
        });
        followCurrentFrames(simulation, this, [this](const Frame& frame) { showFrame(frame); });
    }

private:
    int positionOf(double value) const {
        return qRound(isLogarithmic_ ? positionsPerOctave * std::log2(value)
                                     : positionsPerUnit_ * value);
    }

    double valueAt(int position) const {
        return isLogarithmic_ ? std::round(std::exp2(position / positionsPerOctave))
                              : position / positionsPerUnit_;
    }

    void makeScale() {
        slider_->meaningOf = [this](int position) { return valueAt(position); };
        slider_->setRange(positionOf(range_.low), positionOf(range_.high));
        slider_->setSingleStep(isLogarithmic_ ? 20 : isWhole_ ? 1 : 10);
        slider_->setPageStep(isLogarithmic_ ? 120 : isWhole_ ? 1 : 100);
        const Interval marked = declaration_.stable.value_or(range_);
        const Range ends{positionOf(marked.low), positionOf(marked.high)};
        if (declaration_.stable)
            slider_->stable = ends;
        const int parts = isWhole_ ? 3 : 4;
        for (int i = 0; i <= parts; ++i) {
            const int position = ends.first + ends.size() * i / parts;
            slider_->ticks.push_back({position, mathNumber(valueAt(position))});
        }
    }

    void apply(double value, Gesture gesture) {
        value_ = value;
        box_->display(value);
        simulation_.adjust(Settings().set(declaration_.key, value), gesture);
    }

    void showFrame(const Frame& frame) {
        const RunFrame& run = frame.run(simulation_.selected());
        const auto value = valueIn(run, declaration_);
        setVisible(value.has_value());
        if (!value)
            return;
        box_->display(value_ = *value);
        // Several positions give the same small mesh, and the arrow keys must be able to cross
        // them.
        if (valueAt(slider_->value()) != value_)
            slider_->display(positionOf(value_));
        captionLabel_->setText(mathToHtml(frame.second ? describeReach(frame) : caption_));
        setLocked(whyLocked(frame, run));
    }

    /// Says which run of a comparison the slider moves.
    QString describeReach(const Frame& frame) const {
        const auto valueOfRun = [&](RunId id) {
            return mathNumber(valueIn(frame.run(id), declaration_).value_or(qQNaN()));
        };
        if (simulation_.selected() == RunId::B)
            return tr("of B  (A: %1)").arg(valueOfRun(RunId::A));
        return differsIn(frame.experiment->compare.value(), declaration_.key)
                   ? tr("of A  (B: %1)").arg(valueOfRun(RunId::B))
                   : tr("of A, and B follows");
    }

    /// Empty if the user may move the slider.
    QString whyLocked(const Frame& frame, const RunFrame& run) const {
        const ModelDescription& model = descriptionOf(run.equation);
        if (declaration_.parameter != nullptr && !model.has(declaration_.key))
            return translated(model.absentRateNote);
        if (declaration_.key != Key::SE || !simulation_.isQuartic() || run.id == RunId::B)
            return {};
        return quarticRate(run.equation) ? tr("Tied to the quartic curve, in the map.")
                                         : translated(whyNoQuartic(frame.equation));
    }

    void setLocked(const QString& reason) {
        if (std::exchange(slider_->reason, reason) == reason)
            return;
        box_->setEnabled(reason.isEmpty());
        slider_->setEnabled(reason.isEmpty());
        slider_->setAccessibleDescription(reason);
        slider_->setToolTip(reason.isEmpty() ? QString() : mathToHtml(reason));
    }

    Simulation& simulation_;
    const Declaration& declaration_;
    const QString name_ = toQt(declaration_.name);
    const QString caption_ = translated(declaration_.sliderCaption);
    const Interval range_ = declaration_.slider.value();
    const bool isWhole_ = declaration_.kind == Kind::Integer;
    /// Whole numbers that span two decades or more get a logarithmic scale.
    const bool isLogarithmic_ = isWhole_ && range_.low > 0 && range_.high >= 100 * range_.low;
    const double positionsPerUnit_ = isWhole_ ? 1 : 1000;
    ScaledSlider* slider_ = new ScaledSlider(name_ + ".slider");
    NumberBox* box_ = new NumberBox(isWhole_ ? NumberKind::Whole : NumberKind::Real);
    QLabel* captionLabel_ = named(oneLineNote(caption_), name_ + ".caption");
    double value_ = 0;
    Gesture gesture_;
};

/// 0 for a rate, 1 for another setting that can change during a run, and 2 for the rest.
int sliderGroupOf(Key key) {
    const bool isRate =
        std::ranges::count(declarations(), std::optional(key), &Declaration::standsFor) > 0;
    return isRate ? 0 : isTunable(key) ? 1 : 2;
}

} // namespace

QLayout* makeSettingSliders(Simulation& simulation) {
    auto* sliders = new QVBoxLayout;
    for (const int group : {0, 1, 2})
        for (const Declaration& each : declarations())
            if (each.slider && sliderGroupOf(each.key) == group)
                sliders->addWidget(new SettingSlider(simulation, each));
    return sliders;
}

} // namespace d2t4
