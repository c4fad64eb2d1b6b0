#include "app/Command.h"
#include "core/d2t4/Export.h"

#include <fmt/format.h>

namespace d2t4 {
namespace {

template <const std::vector<Lesson>& (*cases)()>
Exit list(const Arguments& arguments) {
    if (arguments.json) {
        fmt::print("{}", toJson(cases()));
        return Exit::Done;
    }
    for (const Lesson& lesson : cases())
        fmt::print("{:<17}{}\n", lesson.name, lesson.experiment.title);
    fmt::print("\nOpen one with d2t4 NAME.\n");
    return Exit::Done;
}

} // namespace

Command lessonsCommand() {
    return {"lessons", "List the lessons. A lesson's name is a CASE.", list<lessons>, {}, false};
}

Command galleryCommand() {
    return {"gallery",
            "List the ready experiments. The name of one is a CASE.",
            list<gallery>,
            {},
            false};
}

} // namespace d2t4
