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
/// The names of the built-in lessons, in the order of `lessons()`.
std::vector<std::string_view> lessonNames();
/// The built-in experiments that the gallery shows.
const std::vector<Lesson>& gallery();
/// True if the case has the text of an experiment in the gallery.
bool isFromGallery(const Case& experiment);
/// The cases that remake the paper's numerical figures and tables.
const std::vector<Lesson>& paperFigures();

/// The names of the lessons, and then of the ready experiments.
std::vector<std::string_view> builtInNames();
/// The built-in lesson or experiment of that name; null if there is none.
const Lesson* lessonNamed(std::string_view name);

/// The case in a file or, if there is no such file, the lesson of that name. Throws SystemError if
/// there is neither, and InputError if the file holds no case.
Case loadCaseOrLesson(const std::string& name);
/// True if loadCaseOrLesson would give a lesson for this name.
bool meansLesson(const std::string& name);

} // namespace d2t4
