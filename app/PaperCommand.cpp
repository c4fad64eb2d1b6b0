#include "app/Command.h"
#include "app/Terminal.h"
#include "core/d2t4/Case.h"
#include "core/d2t4/Export.h"
#include "core/d2t4/Lessons.h"
#include "ui/window/HeadlessExporter.h"

#include <fmt/ranges.h>

namespace d2t4 {

namespace {

constexpr Option paperFolder{"out", "FOLDER", "Where the files go; default paper"};
constexpr Option paperFormat{"format", "pdf|svg|png", "Of the figures; default pdf"};

Exit remakePaper(const Arguments& arguments) {
    constexpr std::array<std::string_view, 3> formats{"pdf", "svg", "png"};
    const std::string_view format = formats[arguments.choice(paperFormat, formats).value_or(0)];
    const Path folder = arguments.text(paperFolder).value_or("paper");
    withFigureChanges({}, arguments.texts(figureOption)); // A wrong one leaves no folder behind.
    const HeadlessExporter headless;
    if (std::error_code error; !std::filesystem::create_directories(folder, error) && error)
        throw SystemError(fmt::format("Cannot make the folder {}: {}.", inQuotes(folder.string()),
                                      error.message()));
    std::vector<std::string> written;
    for (const Lesson& each : paperFigures()) {
        const auto write = [&](std::string_view extension,
                               const std::function<void(OutputFile&)>& writer) {
            OutputFile file(folder /
                            written.emplace_back(fmt::format("{}.{}", each.name, extension)));
            writer(file);
            file.commit();
        };
        Run run(each.experiment);
        advanceTo(run, each.experiment.settings.end().value(), ProgressLine("Remaking").progress());
        const FigureSettings figure =
            withFigureChanges(each.experiment.view.figure, arguments.texts(figureOption));
        const std::array<History, 1> none;
        write(format, [&](OutputFile& file) { headless.writeFigure(file, run, figure, none); });
        if (const auto* plot = std::get_if<PlotKind>(&each.experiment.view.figure.panels.front())) {
            write("csv", [&](OutputFile& file) { writePlotData(file, run, *plot, none); });
            write("tex",
                  [&](OutputFile& file) { file.write(paperTableAsLatex(paperTableOf(*plot))); });
        } else {
            write("csv",
                  [&](OutputFile& file) { writeFields(file, run, RunId::A, each.experiment, {}); });
        }
    }
    if (arguments.json)
        fmt::print("[\"{}\"]\n", fmt::join(written, "\", \""));
    else
        fmt::print("Wrote into {}:\n  {}\n", inQuotes(folder.string()), fmt::join(written, "\n  "));
    return Exit::Done;
}

} // namespace

Command paperCommand() {
    return {"paper",
            "Remake the paper's numerical figures and tables, each with its data.",
            remakePaper,
            {paperFolder, paperFormat, figureOption},
            false};
}

} // namespace d2t4
