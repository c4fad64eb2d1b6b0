#include "core/course/Link.h"

#include "core/base/Words.h"
#include "core/casefile/ViewReading.h"
#include "core/course/Lessons.h"
#include "core/formula/Number.h"
#include "core/meshing/Polygon.h"

#include <fmt/format.h>

#include <algorithm>

namespace d2t4 {
namespace {

/// One KEY=VALUE of a link.
struct Assignment {
    std::string key;
    std::string_view value;

    [[noreturn]] void mustBe(std::string_view what) const {
        throw InputError(fmt::format("{} must be {}, not {}.", key, what, inQuotes(value)));
    }

    int choice(std::span<const std::string_view> names) const {
        if (const auto index = indexOf(value, names))
            return *index;
        mustBe(listed(names));
    }

    bool flag() const { return choice(std::array<std::string_view, 2>{"false", "true"}) == 1; }
    double number(Interval limits) const { return readNumber(key, value, {limits}); }
    std::vector<std::string> words() const {
        std::vector<std::string> list;
        for (const std::string_view word : splitAtCommas(value))
            list.emplace_back(trimmed(word));
        return list;
    }

    Vec2 point() const { return pair(everywhere.high.x); }

    Vec2 pair(double largest) const {
        const std::vector<double> numbers = evaluateNumbers(value);
        if (numbers.size() != 2 ||
            !(std::abs(numbers[0]) <= largest && std::abs(numbers[1]) <= largest))
            mustBe(fmt::format("two numbers within ±{:g}, as in 0.5,0.25", largest));
        return {numbers[0], numbers[1]};
    }

    Interval interval() const {
        const Vec2 ends = pair(1e100);
        if (ends.x >= ends.y)
            mustBe("two numbers, the smaller first");
        return {ends.x, ends.y};
    }
};

void requireKnown(const std::string& key) {
    std::vector<std::string_view> known = ViewReader::keys();
    for (const std::string_view name : settingNames())
        known.push_back(name);
    known.insert(known.end(), {"press", "compare", "boundary", "region"});
    if (!indexOf(key, known))
        throw InputError(
            fmt::format("Unknown key {} in a link.{}", inQuotes(key), suggestion(key, known)));
}

/// The first & that is not half of a formula's &&.
std::size_t separatorIn(std::string_view query) {
    std::size_t at = query.find('&');
    while (at != std::string_view::npos && query.substr(at).starts_with("&&"))
        at = query.find('&', at + 2);
    return at;
}

SetLink readChanges(std::string_view query, const ViewSettings& view) {
    SetLink link{{}, view, {}};
    ViewReader viewReader(link.view);
    while (!query.empty()) {
        const std::string_view part = query.substr(0, separatorIn(query));
        query.remove_prefix(std::min(query.size(), part.size() + 1));
        const std::size_t equals = part.find('=');
        if (equals == std::string_view::npos)
            throw InputError(fmt::format("A link needs KEY=VALUE, not {}.", inQuotes(part)));
        constexpr std::array<std::string_view, 3> tables{"compare", "boundary", "region"};
        // TOML's own spelling, compare.s_j=1.9, is as good as the flag's.
        const std::size_t dot = part.find('.');
        const std::size_t end = dot < equals && indexOf(part.substr(0, dot), tables) ? dot : equals;
        const Assignment assignment{normalised(part.substr(0, end)), part.substr(end + 1)};
        requireKnown(assignment.key);
        if (keyNamed(assignment.key) == Key::Mesh)
            throw InputError("A link never reads a file. Give the lesson itself the mesh.");
        if (const auto key = keyNamed(assignment.key))
            link.settings.add(*key, declarationOf(*key).parse(assignment.value));
        else if (assignment.key == "compare")
            link.compare.add(assignment.value);
        else if (assignment.key == "boundary")
            link.settings.addToBoundary(assignment.value);
        else if (assignment.key == "region")
            link.settings.addToRegion(assignment.value);
        else if (assignment.key == "press")
            link.buttons.push_back(static_cast<Button>(assignment.choice(buttonNames)));
        else
            viewReader.read(assignment.key, assignment);
    }
    return link;
}

} // namespace

FigureSettings withFigureChanges(FigureSettings figure, std::span<const std::string> changes) {
    const SizeUnit before = figure.unit;
    std::vector<std::string> given;
    for (const std::string_view change : changes) {
        const std::size_t equals = change.find('=');
        if (equals == std::string_view::npos)
            throw InputError(
                fmt::format("A figure's setting needs KEY=VALUE, not {}.", inQuotes(change)));
        const Assignment assignment{normalised(change.substr(0, equals)),
                                    change.substr(equals + 1)};
        readFigureSetting(figure, given.emplace_back(assignment.key), assignment);
    }
    if (figure.unit != before)
        completeForPrint(figure,
                         [&](std::string_view key) { return std::ranges::count(given, key) > 0; });
    return figure;
}

Link parseLink(std::string_view address, const Case& lesson, const ViewSettings& view) {
    constexpr std::size_t longest = 4000;
    if (address.size() > longest)
        throw InputError(fmt::format("A link can have at most {} characters.", longest));
    const std::size_t colon = address.find(':');
    const std::string kind =
        colon == std::string_view::npos ? "" : normalised(address.substr(0, colon));
    const std::string_view rest = address.substr(colon + 1);
    if (kind == "set")
        return readChanges(rest, view);
    if (kind == "run") {
        SetLink changes = readChanges(rest, lesson.view);
        Case experiment = lesson;
        experiment.settings.overlay(changes.settings);
        experiment.compare = changes.compare.appliedTo(lesson.compare);
        experiment.view = changes.view;
        experiment.view.figure = view.figure;
        experiment.resumeStep.reset();
        validate(experiment);
        return RunLink{std::move(experiment), std::move(changes.buttons)};
    }
    if (kind == "lesson") {
        if (const Lesson* other = lessonNamed(rest))
            return LessonLink{other->name};
        throw InputError(fmt::format("There is no lesson {}.{}", inQuotes(rest),
                                     suggestion(rest, builtInNames())));
    }
    if ((kind == "http" || kind == "https") && rest.starts_with("//"))
        return WebLink{std::string(address)};
    throw InputError(fmt::format(
        "A link must begin with run:, set:, lesson: or https://, unlike {}.", inQuotes(address)));
}

} // namespace d2t4
