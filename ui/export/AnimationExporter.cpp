#include "ui/export/AnimationExporter.h"

#include "core/base/Memory.h"
#include "core/casefile/CaseFile.h"
#include "core/settings/Footprint.h"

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

AnimationExporter::AnimationExporter(const Path& path, const Format& format, Case experiment,
                                     const FramePlan& plan, OffscreenSurface surface)
    : experiment_(std::move(experiment)), plan_(plan),
      renderer_(std::move(surface), format.pixels, experiment_,
                experiment_.view.plots.pictureZoom) {
    validate(plan_);
    const std::size_t needed =
        FigureRenderer::bytesFor(format.pixels) + FrameSink::encoderBytes(path, format.pixels);
    requireMemory(needed, "A film of this size, with its encoder,");
    sink_ = FrameSink::open(path, format.pixels, format.framesPerSecond);
    if (rangeIsKnown(experiment_))
        return;
    constexpr double restOfRun = 20e3; // A guess, in bytes.
    double runBytes = 0;
    for (const RunId id : runsOf(experiment_))
        runBytes +=
            static_cast<double>(populationBytesFor(caseOf(experiment_, id).settings)) + restOfRun;
    const double room = std::min(1e9, (static_cast<double>(availableMemory()) - needed) / 4);
    frames_ =
        runBytes * static_cast<double>(plan_.count()) < room ? Frames::Buffered : Frames::Replayed;
}

void AnimationExporter::add(const Run& run, const Progress& progress) {
    if (frames_ == Frames::DrawnAtOnce)
        draw(run, progress);
    else
        renderer_.widenColourRange(run);
    if (frames_ == Frames::Buffered)
        bufferedRuns_.push_back(run);
}

void AnimationExporter::draw(const Run& run, const Progress& progress) {
    sink_->add(renderer_.render(run, progress), formatCaseAt(experiment_, run.caseStep()),
               [&] { report(progress, 1); });
}

void AnimationExporter::finish(const Progress& progress) {
    const auto count = static_cast<double>(plan_.count());
    double drawn = 0;
    const auto drawNext = [&](const Run& run) {
        draw(run, part(progress, drawn / count, (drawn + 1) / count));
        ++drawn;
    };
    for (; !bufferedRuns_.empty(); bufferedRuns_.pop_front())
        drawNext(bufferedRuns_.front());
    if (frames_ == Frames::Replayed)
        forEachFrame(experiment_, plan_, drawNext, progress);
    report(progress, 1);
    sink_->commit([&] { report(progress, 1); });
}

void AnimationExporter::runAndFinish(const Progress& progress) {
    const double stepping = frames_ == Frames::DrawnAtOnce ? 0.95 : 0.2;
    double done = 0;
    const Progress noted = [&](double fraction) { report(progress, done = stepping * fraction); };
    forEachFrame(
        experiment_, plan_, [&](const Run& run) { add(run, part(progress, done, done)); }, noted);
    finish(part(progress, stepping, 1));
}

} // namespace d2t4
