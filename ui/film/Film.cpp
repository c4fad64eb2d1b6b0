#include "ui/film/Film.h"

#include "core/io/CaseFile.h"
#include "ui/film/Reel.h"
#include "ui/view/Photographer.h"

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

Film::Film(const Path& path, const Format& format)
    : format_(format), reel_(Reel::open(path, format.pixels, format.framesPerSecond)) {}

Film::~Film() = default;

void Film::shoot(const Case& experiment, const FramePlan& plan,
                 const std::shared_ptr<QOffscreenSurface>& surface, const Progress& progress) {
    Photographer photographer(surface, format_.pixels, experiment.view, format_.kept);
    const double surveyed = rangeIsKnown(experiment) ? 0 : 0.2;
    if (surveyed > 0)
        forEachFrame(
            experiment, plan, [&](const Run& run) { photographer.survey(run); },
            part(progress, 0, surveyed));

    double done = surveyed;
    const Progress noted = [&](double fraction) { report(progress, done = fraction); };
    const Reel::Patience patience = [&] { report(progress, done); };
    forEachFrame(
        experiment, plan,
        [&](const Run& run) {
            reel_->add(photographer.take(run, part(progress, done, done)),
                       formatCase(savedAt(experiment, run.step(), experiment.view)), patience);
        },
        part(noted, surveyed, 0.95));
    patience();
    reel_->commit(patience);
}

} // namespace d2t4
