#include "core/course/Lessons.h"

#include "core/base/Words.h"
#include "core/casefile/CaseText.h"

#include <fmt/format.h>

namespace d2t4 {
namespace {

struct LessonSource {
    std::string_view name;
    std::string_view toml;
};

bool isOnDisk(const std::string& name) {
    std::error_code ignored;
    return std::filesystem::exists(name, ignored) && !std::filesystem::is_directory(name, ignored);
}

std::vector<Lesson> parsed(const std::vector<LessonSource>& sources) {
    std::vector<Lesson> list;
    list.reserve(sources.size());
    for (const LessonSource& source : sources)
        list.push_back({std::string(source.name), parseCase(source.toml)});
    return list;
}

} // namespace

const std::vector<Lesson>& lessons() {
    static const std::vector<Lesson> all = parsed({
#include "LessonSources.inc"
    });
    return all;
}

const std::vector<Lesson>& gallery() {
    static const std::vector<Lesson> all = parsed({
#include "GallerySources.inc"
    });
    return all;
}

bool isFromGallery(const Case& experiment) {
    return std::ranges::any_of(
        gallery(), [&](const Lesson& each) { return each.experiment.text == experiment.text; });
}

const std::vector<Lesson>& paperFigures() {
    static const std::vector<Lesson> all = parsed({
#include "PaperSources.inc"
    });
    return all;
}

std::vector<std::string_view> builtInNames() {
    std::vector<std::string_view> names = lessonNames();
    for (const Lesson& experiment : gallery())
        names.push_back(experiment.name);
    return names;
}

std::vector<std::string_view> lessonNames() {
    return namesIn(lessons());
}

const Lesson* lessonNamed(std::string_view name) {
    if (const auto index = indexOf(name, lessonNames()))
        return &lessons()[*index];
    const auto index = indexOf(name, builtInNames());
    return index ? &gallery()[*index - lessons().size()] : nullptr;
}

bool meansLesson(const std::string& name) {
    return !isOnDisk(name) && lessonNamed(name) != nullptr;
}

CaseSource loadCaseOrLessonSource(const std::string& name) {
    if (meansLesson(name))
        return {lessonNamed(name)->experiment};
    if (!isOnDisk(name) && name.find_first_of("./") == std::string::npos)
        throw SystemError(fmt::format("There is no file or lesson {}.{} d2t4 lessons lists the "
                                      "lessons, and d2t4 gallery the experiments.",
                                      inQuotes(name), suggestion(name, builtInNames())));
    return loadCaseSource(name);
}

Case loadCaseOrLesson(const std::string& name) {
    return loadCaseOrLessonSource(name).experiment;
}

} // namespace d2t4
