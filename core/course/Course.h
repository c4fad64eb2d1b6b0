#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace d2t4 {

/// Some consecutive built-in lessons, of which the last is a recap.
struct CoursePart {
    std::string_view title;
    int first = 0; ///< A position in `lessons()`.
    int count = 0;
};

const std::vector<CoursePart>& courseParts();

struct GlossaryTerm {
    std::string name;
    std::string definition; ///< Markdown.
};

/// In alphabetical order.
const std::vector<GlossaryTerm>& glossary();

/// Case does not matter, and a hyphen stands for a space. Throws InputError if there is none.
const GlossaryTerm& termNamed(std::string_view name);

} // namespace d2t4
