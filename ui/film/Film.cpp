#include "ui/film/Film.h"

#include "core/base/Memory.h"
#include "core/io/CaseFile.h"
#include "ui/film/Reel.h"

namespace d2t4 {
namespace {

/// True if the first frame's colour range is that of all.
bool rangeIsKnown(const Case& experiment) {
    const ViewSettings& view = experiment.view;
    return view.range == RangeRule::Manual ||
           (view.range == RangeRule::Fixed && view.source != Source::Difference &&
            dynamicEvents(experiment.events).empty());
}

} // namespace

Film::Film(const Path& path, const Format& format, Case experiment, const FramePlan& plan,
           OffscreenSurface surface)
    : experiment_(std::move(experiment)), plan_(plan),
      photographer_(std::move(surface), format.pixels, experiment_, format.kept) {
    validate(plan_);
    const std::size_t needed =
        Photographer::bytesFor(format.pixels) + Reel::encoderBytes(path, format.pixels);
    requireMemory(needed, "A film of this size, with its encoder,");
    reel_ = Reel::open(path, format.pixels, format.framesPerSecond);
    if (rangeIsKnown(experiment_))
        return;
    // Four populations a triangle, and a guess at the rest of a run.
    const double runBytes = 4.0 * sizeof(double) * experiment_.settings.mesh().cellCount() + 20e3;
    const double room = std::min(1e9, (static_cast<double>(availableMemory()) - needed) / 4);
    frames_ =
        runBytes * static_cast<double>(plan_.count()) < room ? Frames::Kept : Frames::Replayed;
}

Film::~Film() = default;

void Film::add(const Run& run, const Progress& progress) {
    if (frames_ == Frames::DrawnAtOnce)
        draw(run, progress);
    else
        photographer_.survey(run);
    if (frames_ == Frames::Kept)
        kept_.push_back(run);
}

void Film::draw(const Run& run, const Progress& progress) {
    reel_->add(photographer_.take(run, progress), formatCaseAt(experiment_, run.step()),
               [&] { report(progress, 1); });
}

void Film::finish(const Progress& progress) {
    const auto count = static_cast<double>(plan_.count());
    double drawn = 0;
    const auto drawNext = [&](const Run& run) {
        draw(run, part(progress, drawn / count, (drawn + 1) / count));
        ++drawn;
    };
    for (; !kept_.empty(); kept_.pop_front())
        drawNext(kept_.front());
    if (frames_ == Frames::Replayed)
        forEachFrame(experiment_, plan_, drawNext, progress);
    report(progress, 1);
    reel_->commit([&] { report(progress, 1); });
}

void Film::runAndFinish(const Progress& progress) {
    const double stepping = frames_ == Frames::DrawnAtOnce ? 0.95 : 0.2;
    double done = 0;
    const Progress noted = [&](double fraction) { report(progress, done = stepping * fraction); };
    forEachFrame(
        experiment_, plan_, [&](const Run& run) { add(run, part(progress, done, done)); }, noted);
    finish(part(progress, stepping, 1));
}

} // namespace d2t4
