#include "core/settings/DomainShape.h"
#include "ui/render/ConditionMarkers.h"
#include "ui/style/MathText.h"
#include "ui/view/Tool.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/Controls.h"

namespace d2t4 {

namespace {

/// A large share of a move that keeps a point in the domain.
double shareInside(const DomainShape& domain, Vec2 point, Vec2 move) {
    if (domain.contains(point + move))
        return 1;
    double share = 0;
    for (int halving = 1; halving <= 30; ++halving)
        if (const double more = share + std::ldexp(1.0, -halving);
            domain.contains(point + more * move))
            share = more;
    return share;
}

Vec2 pulledInside(const DomainShape& domain, Vec2 from, Vec2 to) {
    return domain.contains(to) ? to : from + shareInside(domain, from, to - from) * (to - from);
}

/// Places, moves, retunes and removes sources.
class SourceTool : public Tool {
public:
    explicit SourceTool(Context context)
        : Tool(context, {"source", tr("&Source"),
                         tr("Source: click for a point, or drag a line. It is a tone in acoustics, "
                            "and a heater in diffusion. Drag a source to move it; Shift or the "
                            "right button removes it"),
                         Icon::Source, Qt::Key_Q, Qt::LeftButton | Qt::RightButton}) {}

    void press(const PointerEvent& pointer) override {
        from_ = pointer.at;
        reversed_ = pointer.reversed;
        moved_ = false;
        const PlacedSource* under = sourceUnder(pointer.state, pointer.at);
        drag_ = under == nullptr ? Drag::NewSource : Drag::Nothing;
        if (under == nullptr)
            return;
        if (pointer.reversed) {
            simulation_.act(RemoveSource{under->number});
            return;
        }
        grabbed_ = *under;
        typed_ = grabbed_;
        selected_ = under->number;
        gesture_ = simulation_.newGesture();
        const auto isAt = [&](Vec2 end) {
            return under->to && length(end - pointer.at) * pointer.state.layout.scale() <
                                    pointer.state.plotStyle.lineHeight();
        };
        drag_ = isAt(under->at)          ? Drag::FirstEnd
                : isAt(under->line().to) ? Drag::SecondEnd
                                         : Drag::Whole;
        showOptions();
    }

    void drag(const PointerEvent& pointer) override {
        moved_ = moved_ || isDragged(pointer, from_);
        if (drag_ == Drag::Nothing || drag_ == Drag::NewSource || !moved_)
            return;
        const DomainShape domain(simulation_.frame()->experiment->settings);
        PlacedSource source = grabbed_;
        const Segment line = source.line();
        if (drag_ == Drag::FirstEnd) {
            source.at = pulledInside(domain, line.to, snappedToAxes(pointer, line.to));
        } else if (drag_ == Drag::SecondEnd) {
            source.to = pulledInside(domain, line.from, snappedToAxes(pointer, line.from));
        } else {
            // One axis at a time, so that a line that reaches both sides can still slide along
            // them.
            const Vec2 way = pointer.at - from_;
            for (const Vec2 move : {Vec2{way.x, 0}, Vec2{0, way.y}}) {
                const double share = std::min(shareInside(domain, source.at, move),
                                              shareInside(domain, source.line().to, move));
                source.at = source.at + share * move;
                source.to = source.to ? std::optional(*source.to + share * move) : std::nullopt;
            }
        }
        const FieldSnapshot& snapshot = *pointer.state.snapshot;
        if (source.to ? length(*source.to - source.at) > 1e-3 * snapshot.grid->lengthUnit()
                      : snapshot.valueAt(snapshot.layers.front(), source.at) != solidMark)
            simulation_.act(source, gesture_);
    }

    void release(const PointerEvent& pointer) override {
        if (std::exchange(drag_, Drag::Nothing) != Drag::NewSource)
            return;
        PlacedSource source = newSource(pointer);
        typed_ = shown();
        selected_ = source.number = unusedNumber();
        simulation_.act(source);
    }

    void paint(QPainter& painter, const PointerEvent& pointer, bool held) const override {
        if (held && drag_ == Drag::NewSource)
            paintSource(painter, pointer.state, pointer.pane, newSource(pointer), true);
        else if (!held)
            Tool::paint(painter, pointer, held);
    }

    void paintSelection(QPainter& painter, const RenderState& state,
                        const Pane& pane) const override {
        if (const PlacedSource* source = state.snapshot->conditions.sources.find(selected_))
            paintSource(painter, state, pane, *source, true);
    }

    QWidget* makeOptions() override {
        QWidget* options = rowWidget({heading_,
                                      rowWidget({mathLabel(tr("Frequency")), frequency_}),
                                      rowWidget({amplitudeLabel_, amplitude_}),
                                      rowWidget({mathLabel(tr("Phase °")), phase_}),
                                      remove_,
                                      {note_, 1}});
        QObject::connect(remove_, &QToolButton::clicked, options,
                         [this] { simulation_.act(RemoveSource{selected_}); });
        QObject::connect(
            &simulation_, &Simulation::frameReady, options, [this](const Frame& frame) {
                if (std::exchange(model_, frame.equation.model) != frame.equation.model)
                    typed_.reset();
                if (simulation_.isCurrent())
                    showOptions();
            });
        return options;
    }

private:
    enum class Drag : std::uint8_t { Nothing, NewSource, Whole, FirstEnd, SecondEnd };

    /// The selected source; null if it is not on at this step.
    const PlacedSource* selected() const {
        return simulation_.frame() ? simulation_.frame()->sources.find(selected_) : nullptr;
    }

    /// The source that the options show: the selected one, or else a pattern for the next.
    PlacedSource shown() const {
        if (const PlacedSource* source = selected())
            return *source;
        const Frame& frame = *simulation_.frame();
        if (typed_)
            return *typed_;
        return frame.sources.list().empty()
                   ? usualSource(frame.equation, frame.grid->side(), frame.grid->lengthUnit())
                   : frame.sources.list().back();
    }

    PlacedSource newSource(const PointerEvent& pointer) const {
        PlacedSource source = shown();
        const DomainShape domain(simulation_.frame()->experiment->settings);
        const Vec2 end = snappedToAxes(pointer, from_);
        const Vec2 middle = 0.5 * (from_ + end);
        const bool isLine = isDragged(pointer, from_);
        // A line may be drawn from outside to outside, so as to reach both sides.
        const Vec2 anchor = domain.contains(middle) ? middle : domain.contains(from_) ? from_ : end;
        source.at = isLine ? pulledInside(domain, anchor, from_) : pointInDomain(pointer);
        source.to = isLine ? std::optional(pulledInside(domain, anchor, end)) : std::nullopt;
        source.amplitude *= reversed_ ? -1 : 1;
        return source;
    }

    /// Later events may move or remove sources that are not on yet, and must not meet this one.
    int unusedNumber() const {
        const Frame& frame = *simulation_.frame();
        Sources taken = frame.sources;
        for (const Event& event : frame.experiment->events)
            if (const auto* later = std::get_if<PlacedSource>(&event.action);
                later != nullptr && later->number != 0 && event.step > frame.step)
                taken.apply(*later);
        return simulation_.isCurrent() ? taken.lowestFreeNumber() : 0;
    }

    NumberBox* makeBox(const QString& name, const QString& label, double PlacedSource::*part,
                       Interval limits) {
        return makeOptionBox(name, label, [=, this](NumberBox&, const std::string& typed) {
            PlacedSource source = shown();
            source.*part = readNumber(name.toStdString(), typed, {limits});
            typed_ = source;
            if (selected() != nullptr)
                simulation_.act(source);
            else
                showOptions();
        });
    }

    void showOptions() {
        const Frame& frame = *simulation_.frame();
        const PlacedSource source = shown();
        const bool sound = descriptionOf(frame.equation).carriesSound;
        const bool isTone = sound && source.frequency > 0;
        heading_->setText(selected() != nullptr ? tr("Source %1").arg(selected_)
                                                : tr("New source"));
        frequency_->display(source.frequency);
        amplitude_->display(source.amplitude);
        phase_->display(source.phase);
        for (const NumberBox* box : {frequency_, phase_})
            box->parentWidget()->setVisible(sound || source.frequency > 0 || source.phase != 0);
        amplitudeLabel_->setText(isTone ? tr("Amplitude") : tr("Power"));
        amplitude_->setToolTip(
            isTone
                ? tr("The ρ of the free wave, one wavelength from a point, or beside a line")
                : tr("The mass added in a unit of time, and along a line for each unit of length"));
        remove_->setVisible(selected() != nullptr);
        const double wavelength = frame.equation.soundSpeed().value_or(0) / source.frequency;
        const double fading =
            frame.equation.coefficient().value_or(0) * std::pow(2 * pi / wavelength, 2) / 2;
        const double halvedIn = std::numbers::ln2 * wavelength * source.frequency / fading;
        QString note = tr("Click for a point, or drag a line. A negative power cools.");
        if (isTone && halvedIn > 0 && halvedIn < frame.grid->bounds().size().x / 2)
            note = tr("Wavelength %1. The amplitude halves every %2: lower ζ")
                       .arg(mathNumber(wavelength, 3), mathNumber(halvedIn, 2));
        else if (isTone)
            note =
                tr("Wavelength %1, or %2 cells")
                    .arg(mathNumber(wavelength, 3), mathNumber(wavelength / frame.grid->side(), 3));
        note_->setText(mathToHtml(note));
    }

    int selected_ = 0;
    std::optional<PlacedSource> typed_; ///< What the user last chose, in this model.
    std::optional<Model> model_;
    Drag drag_ = Drag::Nothing;
    Vec2 from_;
    bool reversed_ = false;
    bool moved_ = false;
    PlacedSource grabbed_;
    Gesture gesture_;

    QLabel* heading_ = headingLabel({});
    NumberBox* frequency_ = makeBox("frequency", tr("Frequency"), &PlacedSource::frequency,
                                    declarationOf(Key::Frequency).limits);
    QLabel* amplitudeLabel_ = mathLabel(tr("Amplitude"));
    NumberBox* amplitude_ =
        makeBox("amplitude", tr("Amplitude"), &PlacedSource::amplitude, sourceAmplitudeLimits);
    NumberBox* phase_ = makeBox("phase", tr("Phase °"), &PlacedSource::phase, sourcePhaseLimits);
    QToolButton* remove_ = textButton("source.remove", tr("Remove"));
    QLabel* note_ = named(oneLineNote(), "source.note");
};

} // namespace

std::unique_ptr<Tool> makeSourceTool(Tool::Context context) {
    return std::make_unique<SourceTool>(context);
}

} // namespace d2t4
