#include "ui/lessons/LinkDescription.h"

#include "core/base/Overloaded.h"
#include "core/course/Lessons.h"
#include "ui/style/MathText.h"
#include "ui/typesetting/Typesetting.h"

#include <QStringList>

namespace d2t4 {
namespace {

/// A view setting as a link spells it.
struct ViewEntry {
    QString key;
    QString value;
};

std::vector<ViewEntry> entriesOf(const ViewSettings& view) {
    const auto spell = Overloaded{
        [](bool flag) { return QString(flag ? "true" : "false"); },
        [](double number, Interval) { return QString::number(number); },
        [](Vec2 point) {
            return QString("%1,%2")
                .arg(point.x, 0, 'g', std::abs(point.x) < 100 ? 6 : 15)
                .arg(point.y, 0, 'g', std::abs(point.y) < 100 ? 6 : 15);
        },
        [](Interval range) {
            return QString("%1,%2").arg(range.low, 0, 'g', 15).arg(range.high, 0, 'g', 15);
        },
        []<class Enum>(Enum choice, std::span<const std::string_view> names) {
            return toQt(names[static_cast<std::size_t>(choice)]);
        }};
    std::vector<ViewEntry> entries;
    visitViewSettings(view, [&](std::string_view key, const auto&... setting) {
        entries.push_back({toQt(key), spell(setting...)});
    });
    return entries;
}

QString summaryOf(const ViewEntry& entry, const ViewSettings& view) {
    const QString key = QString(entry.key).replace('_', ' ');
    if (entry.key == "panel")
        return tr("Opens the %1 tab.").arg(entry.value);
    if (entry.key == "field")
        return tr("Shows %1.").arg(mathToHtml(symbolOf(view.field)));
    if (entry.key == "speed")
        return tr("Plays %1 steps a second.").arg(entry.value);
    if (entry.value == "true")
        return tr("Turns on “%1”.").arg(key);
    if (entry.value == "false")
        return tr("Turns off “%1”.").arg(key);
    return tr("Sets “%1” to %2.").arg(key, QString(entry.value).replace('_', ' '));
}

QStringList viewChanges(const ViewSettings& from, const ViewSettings& to) {
    const std::vector<ViewEntry> before = entriesOf(from);
    const std::vector<ViewEntry> after = entriesOf(to);
    QStringList sentences;
    for (std::size_t i = 0; i < after.size(); ++i)
        if (after[i].value != before[i].value && after[i].key != "resume")
            sentences << summaryOf(after[i], to);
    return sentences;
}

/// The settings of single walls and regions, each as a link spells it.
QStringList boundaryAssignments(const Settings& settings) {
    QStringList parts;
    for (const auto& [table, named] :
         {std::pair("boundary", &settings.boundaries()), std::pair("region", &settings.regions())})
        for (const auto& [name, keys] : *named)
            for (const auto& [key, value] : keys)
                parts << QString("%1.%2.%3=%4")
                             .arg(table, toQt(name), toQt(declarationOf(key).name),
                                  toQt(declarationOf(key).format(value)).simplified());
    return parts;
}

/// "s_j = 1, α = −2", leaving out the end.
QString listOf(const Settings& settings) {
    QStringList parts;
    for (const Declaration& each : declarations()) {
        const auto& value = settings.given(each.key);
        if (!value || each.key == Key::Outline || each.key == Key::Holes ||
            each.key == Key::Steps || each.key == Key::Time ||
            (each.key > Key::Lattice && value == each.fallback))
            continue;
        const bool word = each.kind == Kind::Choice || each.kind == Kind::Pair;
        parts << mathToHtml(toQt(word ? each.name : each.symbol)) + "&nbsp;=&nbsp;" +
                     (each.kind == Kind::Real ? mathToHtml(mathNumber(std::get<double>(*value)))
                                              : toQt(each.format(*value)).toHtmlEscaped());
    }
    return parts.join(", ");
}

QString comparisonOf(const Settings& compare) {
    QStringList parts{listOf(compare), boundaryAssignments(compare).join(", ").toHtmlEscaped()};
    parts.removeAll("");
    return compare == Settings{} ? tr("Shows a second run, B, beside it.")
                                 : tr("Compares it with a run that has %1.").arg(parts.join(", "));
}

QStringList pressesOf(const std::vector<Button>& buttons) {
    const std::array<QString, buttonNames.size()> sentences{
        tr("Plays."),
        tr("Pauses."),
        tr("Takes one step."),
        tr("Restarts."),
        tr("Repeats the run on finer meshes."),
        tr("Repeats the run on finer meshes, with the rates held."),
        tr("Computes the paper's tables.")};
    QStringList presses;
    for (const Button button : buttons)
        presses << sentences[static_cast<std::size_t>(button)];
    return presses;
}

QStringList sentencesOn(const RunLink& link, const ViewSettings& view) {
    const Settings& settings = link.experiment.settings;
    const QString list = listOf(settings);
    QStringList sentences{list.isEmpty() ? tr("Starts afresh.")
                                         : tr("Starts afresh with %1.").arg(list)};
    if (link.experiment.compare)
        sentences << comparisonOf(*link.experiment.compare);
    // Only the mesh could tell the step, and it may take long to make.
    if (isMeshed(settings.domain()) && settings.has(Key::Time))
        sentences << tr("Stops at t = %1.").arg(settings.number(Key::Time));
    else if (const auto end = settings.end())
        sentences << tr("Stops at step %1.").arg(countText(*end));
    return sentences + viewChanges(view, link.experiment.view) + pressesOf(link.buttons);
}

QStringList sentencesOn(const SetLink& link, const ViewSettings& view) {
    QStringList sentences;
    for (const Declaration& each : declarations())
        if (const auto& value = link.settings.given(each.key))
            sentences << tr("Sets %1 to %2.")
                             .arg(mathToHtml(toQt(each.symbol)),
                                  toQt(each.format(*value)).toHtmlEscaped());
    for (const QString& assignment : boundaryAssignments(link.settings))
        sentences << tr("Sets %1.").arg(assignment.toHtmlEscaped());
    if (const auto& compare = link.compare.settings())
        sentences << comparisonOf(*compare);
    else if (link.compare.drops())
        sentences << tr("Ends the comparison.");
    sentences += viewChanges(view, link.view) + pressesOf(link.buttons);
    return sentences.isEmpty() ? QStringList{tr("This is already on show.")} : sentences;
}

QStringList sentencesOn(const LessonLink& link, const ViewSettings&) {
    return {tr("Opens the lesson “%1”.")
                .arg(titleToHtml(toQt(lessonNamed(link.name)->experiment.title)))};
}

QStringList sentencesOn(const WebLink& link, const ViewSettings&) {
    return {tr("Asks whether to open %1 in your browser.").arg(toQt(link.address).toHtmlEscaped())};
}

QStringList assignmentsOf(const Case& experiment) {
    const Settings& settings = experiment.settings;
    QStringList parts;
    for (const Declaration& each : declarations()) {
        std::optional<Value> value = settings.inForce(each.key);
        if (settings.isTyped() && isStartFormula(each.key))
            value = settings.formula(each.key);
        if (value && each.key != Key::Mesh) // A link reads no file, and so keeps the lesson's mesh.
            parts << toQt(each.name) + "=" + toQt(each.format(*value)).simplified();
    }
    if (settings.domain() != Domain::Rectangle)
        parts << "boundary=off";
    if (settings.domain() == Domain::MeshFile)
        parts << "region=off";
    parts << boundaryAssignments(settings);
    parts << "compare=off";
    if (experiment.compare == Settings{})
        parts << "compare=on";
    for (const Declaration& each : declarations())
        if (const auto value =
                experiment.compare ? experiment.compare->given(each.key) : std::nullopt)
            parts << "compare=" + toQt(each.name) + "=" + toQt(each.format(*value)).simplified();
    for (const QString& each : boundaryAssignments(experiment.compare.value_or(Settings())))
        parts << "compare=" + each;
    for (const ViewEntry& entry : entriesOf(experiment.view))
        parts << entry.key + "=" + entry.value;
    return parts;
}

/// All that a link gives in a lesson; empty if it is refused there.
QStringList effectOf(const QStringList& assignments, const Case& lesson) {
    try {
        const Link link = parseLink("run:" + assignments.join('&').toStdString(), lesson, {});
        return assignmentsOf(std::get<RunLink>(link).experiment);
    } catch (const InputError&) {
        return {};
    }
}

} // namespace

QString describeLink(const Link& link, const ViewSettings& view) {
    return "<qt>" +
           std::visit([&](const auto& each) { return sentencesOn(each, view); }, link).join("<br>");
}

QString bracketedAddress(QString address) {
    return '<' + address.replace('<', "\\<").replace('>', "\\>") + '>';
}

QString shortestAddressOf(const Case& shown, const std::vector<Case>& lessons) {
    QStringList parts = assignmentsOf(shown);
    std::vector<QStringList> wanted;
    wanted.reserve(lessons.size());
    for (const Case& lesson : lessons)
        wanted.push_back(effectOf(parts, lesson));
    // Settings replace each other, so only trying tells which can be left out.
    for (qsizetype i = parts.size() - 1; i >= 0; --i) {
        QStringList fewer = parts;
        fewer.removeAt(i);
        if (std::ranges::equal(lessons, wanted, [&](const Case& lesson, const QStringList& effect) {
                return effectOf(fewer, lesson) == effect;
            }))
            parts = fewer;
    }
    return "run:" + parts.join('&');
}

} // namespace d2t4
