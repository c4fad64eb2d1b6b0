#include "ui/document/ViewToSave.h"

#include "core/casefile/PlotsTable.h"

namespace d2t4 {

ViewSettings viewToSave(ViewSettings view, const Frame& frame, RunId selected) {
    const auto hasErrors = [](const History& history) {
        return history.samples().empty() || !history.samples().front().noReference;
    };
    view.plots.pinned.clear();
    for (const auto& [earlier, history] : frame.previousRuns)
        if (hasErrors(*frame.history) && hasErrors(*history) &&
            earlier->settings.model() == frame.equation.model)
            view.plots.pinned.push_back(pinnedText(*earlier,
                                                   history->samples().empty()
                                                       ? earlier->settings.end().value()
                                                       : history->samples().back().step,
                                                   frame.experiment->settings));
    view.plots.run.reset();
    if (frame.second && (view.panel == Panel::Spectrum || view.panel == Panel::Map))
        view.plots.run = selected;
    return view;
}

} // namespace d2t4
