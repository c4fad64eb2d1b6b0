#include "app/Command.h"
#include "core/io/Json.h"

#include <fmt/format.h>

namespace d2t4 {
namespace {

Exit list(const Arguments& arguments) {
    if (arguments.json) {
        fmt::print("{}", toJson(lessons()));
        return Exit::Done;
    }
    for (const Lesson& lesson : lessons())
        fmt::print("{:<17}{}\n", lesson.name, lesson.experiment.title);
    fmt::print("\nOpen one with d2t4 NAME.\n");
    return Exit::Done;
}

} // namespace

Command lessonsCommand() {
    return {"lessons", "List the lessons. A lesson's name is a CASE.", false, {}, list};
}

} // namespace d2t4
