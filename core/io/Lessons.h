#pragma once

#include "core/experiment/Case.h"

namespace d2t4 {

/// A case that is built into the program.
struct Lesson {
    std::string name;
    Case experiment;
};

/// In the order in which they are best taken.
const std::vector<Lesson>& lessons();
std::vector<std::string_view> lessonNames();
/// Null if there is none.
const Lesson* lessonNamed(std::string_view name);

/// The case in a file or, if there is no such file, the lesson of that name.
Case loadCaseOrLesson(const std::string& name);
/// True if that would give a lesson.
bool meansLesson(const std::string& name);

} // namespace d2t4
