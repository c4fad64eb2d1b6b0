#include "ui/charts/RunCurves.h"

#include "core/case/ActionRole.h"
#include "ui/style/Captions.h"
#include "ui/style/MathText.h"

#include <QObject>

namespace d2t4 {

namespace {

/// Those that cannot change during a run.
QStringList settingsDiffering(const Settings& earlier, const Settings& present) {
    QStringList parts;
    for (const Declaration& each : declarations()) {
        if (isTunable(each.key) || each.key == Key::Steps || each.key == Key::Time ||
            earlier.inForce(each.key) == present.inForce(each.key))
            continue;
        // Another domain says all that these would.
        if (earlier.domain() != present.domain() &&
            (each.key == Key::Outline || each.key == Key::Holes || each.key == Key::Mesh ||
             each.key == Key::Refine || (each.key == Key::Nx && !earlier.inForce(Key::Nx))))
            continue;
        const bool bothTyped = earlier.isTyped() && present.isTyped() && isStartFormula(each.key);
        if (bothTyped)
            parts << QObject::tr("another start");
        else if ((each.key != Key::WallValue && each.key != Key::Admittance) ||
                 earlier.walls() == present.walls())
            parts.insert(each.key == Key::Lattice ? 0 : parts.size(),
                         describeSetting(each.key, earlier, earlier.equation()));
    }
    if (earlier.boundaries() != present.boundaries())
        parts << QObject::tr("other rules on the walls");
    if (earlier.regions() != present.regions())
        parts << QObject::tr("other media in the regions");
    parts.removeDuplicates();
    return parts;
}

/// A parameter at the start, and at the end if it was changed on the way.
QString courseOf(Key key, const Equation& first, const Equation& last) {
    const QString from = mathNumber(valueOf(first.parameters, key));
    const QString to = mathNumber(valueOf(last.parameters, key));
    return toQt(declarationOf(key).symbol) + " = " + (from == to ? from : from + " → " + to);
}

QStringList parametersDiffering(const PreviousRun& earlier, const Frame& present) {
    const Equation& first = earlier.history->samples().front().equation;
    const Equation& last = earlier.history->samples().back().equation;
    const Equation start = equationAt(*present.experiment, 0);
    const Equation end = equationAt(*present.experiment, present.furthest);
    // A rate that differs only so as to give the same κ or ζ on another mesh is no news.
    const auto coefficientOf = [](const Equation& each) {
        return mathNumber(each.coefficient().value_or(0), 9);
    };
    const bool held =
        coefficientOf(first) == coefficientOf(start) && coefficientOf(last) == coefficientOf(end);
    QStringList parts;
    for (const Key key : {Key::SJ, Key::SE, Key::Alpha})
        if (const QString course = courseOf(key, first, last);
            course != courseOf(key, start, end) && !(held && key == rateKey(first.model)))
            parts << course;
    return parts;
}

QStringList drawingDiffering(const PreviousRun& earlier, const Case& present) {
    const auto eventsOf = [](const Case& experiment, ActionRole role) {
        std::vector<Event> events = experiment.events;
        std::erase_if(events, [role](const Event& event) { return roleOf(event.action) != role; });
        return events;
    };
    QStringList parts;
    const auto compare = [&](ActionRole role, const QString& with, const QString& without,
                             const QString& other) {
        const std::vector<Event> had = eventsOf(*earlier.experiment, role);
        if (const std::vector<Event> has = eventsOf(present, role); had != has)
            parts << (had.empty() ? without : has.empty() ? with : other);
    };
    compare(ActionRole::Pulse, QObject::tr("with pulses"), QObject::tr("without pulses"),
            QObject::tr("other pulses"));
    compare(ActionRole::Source, QObject::tr("with sources"), QObject::tr("without sources"),
            QObject::tr("other sources"));
    compare(ActionRole::Medium, QObject::tr("with a medium"), QObject::tr("without a medium"),
            QObject::tr("another medium"));
    compare(ActionRole::Wall, QObject::tr("with drawn walls"), QObject::tr("without drawn walls"),
            QObject::tr("other drawn walls"));
    return parts;
}

} // namespace

Chart::Stroke strokeOf(RunId id) {
    return id == RunId::A ? Chart::Stroke::Solid : Chart::Stroke::LongDashed;
}

Chart::Stroke strokeOf(RunId id, Field field) {
    switch (field) {
    case Field::Jx: return Chart::Stroke::Dotted;
    case Field::Jy: return Chart::Stroke::ThinDotted;
    case Field::JxAvg:
    case Field::JyAvg: return Chart::Stroke::Dashed;
    default: return strokeOf(id);
    }
}

std::string csvNameOf(std::string_view name, RunId id) {
    return std::string(name) + (id == RunId::A ? "" : "_b");
}

QString describeDifference(const PreviousRun& earlier, const Frame& present) {
    QStringList parts =
        settingsDiffering(earlier.experiment->settings, present.experiment->settings) +
        parametersDiffering(earlier, present) + drawingDiffering(earlier, *present.experiment);
    constexpr qsizetype most = 3;
    if (parts.size() > most)
        parts = parts.first(most) << "…";
    if (parts.isEmpty())
        return present.second ? QObject::tr("same as A") : QObject::tr("same settings");
    return parts.join(", ");
}

} // namespace d2t4
