#pragma once

#include "core/case/Case.h"

namespace d2t4 {

/// A case that is built into the program.
struct Lesson {
    std::string name;
    Case experiment;
};

/// The built-in lessons, in the order in which they are best taken.
const std::vector<Lesson>& lessons();
/// Their names, in the same order.
std::vector<std::string_view> lessonNames();
/// The ready experiments.
const std::vector<Lesson>& gallery();
/// True if the case has the text of one of them.
bool isFromGallery(const Case& experiment);
/// The cases that remake the paper's numerical figures and tables.
const std::vector<Lesson>& paperFigures();

/// The names of the lessons, and then of the ready experiments.
std::vector<std::string_view> builtInNames();
/// The built-in lesson or experiment of that name; null if there is none.
const Lesson* lessonNamed(std::string_view name);

/// The case in a file or, if there is no such file, the lesson of that name. Throws as loadCase
/// does.
Case loadCaseOrLesson(const std::string& name);
/// True if loadCaseOrLesson would give a lesson for this name.
bool meansLesson(const std::string& name);

} // namespace d2t4
