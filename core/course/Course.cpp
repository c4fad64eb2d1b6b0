#include "core/course/Course.h"

#include "core/base/Errors.h"
#include "core/base/Words.h"
#include "core/course/Lessons.h"

#include <fmt/format.h>

namespace d2t4 {
const std::vector<CoursePart>& courseParts() {
    static const std::vector<CoursePart> all = [] {
        std::vector<CoursePart> parts{{"How it works"},
                                      {"Why it works"},
                                      {"Accuracy and stability"},
                                      {"What triangles change"},
                                      {"Your own problem"}};
        std::size_t part = 0;
        for (const Lesson& lesson : lessons()) {
            ++parts.at(part).count;
            if (lesson.name.starts_with("recap") && ++part < parts.size())
                parts[part].first = parts[part - 1].first + parts[part - 1].count;
        }
        return parts;
    }();
    return all;
}

const std::vector<GlossaryTerm>& glossary() {
    static const std::vector<GlossaryTerm> all = [] {
        std::string_view text =
#include "Glossary.inc"
            ;
        constexpr std::string_view heading = "### ";
        std::vector<GlossaryTerm> terms;
        while (text.starts_with(heading)) {
            text.remove_prefix(heading.size());
            const std::string_view entry = text.substr(0, text.find(heading));
            const std::size_t end = entry.find('\n');
            terms.push_back(
                {std::string(entry.substr(0, end)), std::string(entry.substr(end + 1))});
            text.remove_prefix(entry.size());
        }
        return terms;
    }();
    return all;
}

const GlossaryTerm& termNamed(std::string_view name) {
    const std::vector<std::string_view> names = namesIn(glossary());
    if (const auto index = indexOf(name, names))
        return glossary()[*index];
    throw InputError(
        fmt::format("The glossary has no term {}.{}", inQuotes(name), suggestion(name, names)));
}

} // namespace d2t4
