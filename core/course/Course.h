#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace d2t4 {

/// Some consecutive built-in lessons, of which the last is a recap.
struct CoursePart {
    std::string_view title;
    int first = 0; ///< The position of its first lesson in `lessons()`.
    int count = 0;
};

const std::vector<CoursePart>& courseParts();

struct GlossaryTerm {
    std::string name;
    std::string definition; ///< It is in Markdown.
};

/// The terms of the glossary, in alphabetical order.
const std::vector<GlossaryTerm>& glossary();

/// Finds a term, ignoring case and taking a hyphen for a space. Throws InputError if there is none.
const GlossaryTerm& termNamed(std::string_view name);

} // namespace d2t4
