#include "app/Command.h"
#include "core/d2t4/Lessons.h"
#include "ui/window/Launch.h"

namespace d2t4 {
namespace {

Exit open(const Arguments& arguments) {
    const bool isFile = arguments.caseName && !meansLesson(*arguments.caseName);
    runWindow(arguments.experiment(),
              isFile ? std::optional<Path>(arguments.caseName) : std::nullopt, arguments.source);
    return Exit::Done;
}

} // namespace

Command windowCommand() {
    return {"",
            "D2T4 Lab: lattice Boltzmann on equilateral triangles. With no command, it opens the "
            "window.",
            open};
}

} // namespace d2t4
