#include "core/study/KeptStudy.h"

#include "core/case/Restart.h"

namespace d2t4 {

std::vector<int> usualMeshes(Domain domain) {
    return domain == Domain::MeshFile ? std::vector{0, 1, 2} : std::vector{10, 20, 40, 80};
}

Case withStudyEnd(Case experiment, const PlotSettings& plots) {
    if (plots.endTime && (experiment.view.resume || !experiment.settings.end()))
        experiment.settings.set(Key::Time, *plots.endTime);
    return experiment;
}

PlotSettings withEndTime(PlotSettings plots, const Case& experiment) {
    const Settings settings =
        withStudyEnd({experiment.settings, {}, experiment.view}, plots).settings;
    plots.endTime =
        static_cast<double>(settings.end().value_or(settings.nx())) * settings.equation().dt;
    return plots;
}

PlotSettings withWholeStudy(PlotSettings plots, const Case& experiment, Hold usualHold) {
    if (plots.study.meshes.empty())
        plots.study.meshes = usualMeshes(experiment.settings.domain());
    plots.study.hold = plots.study.hold.value_or(usualHold);
    return withEndTime(std::move(plots), experiment);
}

std::vector<ConvergencePlan> studyPlans(const Case& experiment, std::int64_t step,
                                        const PlotSettings& plots) {
    Case whole = withStudyEnd(experiment, plots);
    Settings& settings = whole.settings;
    settings.set(Key::Steps, static_cast<double>(settings.end().value_or(settings.nx())));
    // The study chooses the meshes.
    if (whole.compare && (dropDifference(*whole.compare, meshSizeKey(settings.domain())),
                          whole.compare == Settings()))
        whole.compare.reset();
    const StudySettings study = withWholeStudy(plots, experiment, Hold::Coefficient).study;
    std::vector<ConvergencePlan> plans;
    for (const RunId id : runsOf(whole)) {
        const Case own = caseOf(whole, id);
        const std::int64_t ownStep =
            stepInSecond(step, settings.equation().dt, own.settings.equation().dt);
        plans.push_back(
            {study.replaysEvents ? Case{own.settings, own.events} : studiedCase(own, ownStep),
             study.meshes, study.hold.value()});
    }
    return plans;
}

} // namespace d2t4
