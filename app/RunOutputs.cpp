#include "app/RunOutputs.h"

#include "app/Terminal.h"
#include "core/d2t4/Case.h"
#include "core/d2t4/Export.h"
#include "core/d2t4/Measure.h"

#include <utility>

namespace d2t4 {
namespace {

constexpr Option fields{"fields", "F.csv|F.vtu", "Write the fields at the last step"};
constexpr Option history{"history", "F.csv", "Write the errors and the mass against time"};
constexpr Option probes{"probes", "F.csv", "Write the case's probes against time"};
constexpr Option profile{"profile", "F.csv", "Write the case's profile at the last step"};
constexpr Option image{"image", "F.png|F.pdf|F.svg",
                       "Draw the last step as a figure (needs a display)"};
constexpr Option plot{"plot", "NAME=F.png|F.pdf|F.svg|F.csv",
                      "Write one plot, as in error=e.pdf; repeat it for more", 32};
constexpr Option series{"series", "F.pvd", "Write the fields against time, for ParaView"};
constexpr Option video{"video", "F.mp4|F.gif|F.png",
                       "Film the run; .png gives numbered frames (needs a display)"};
constexpr Option size{"size", "WxH", "Pixels of the picture or film; default 1920x1080"};
constexpr Option fps{"fps", "N", "Frames a second of the film; default 25"};
constexpr Option every{"every", "N", "Steps between rows or frames; default 1"};
constexpr Option save{"save", "F.toml", "Save the case, with the flags in it"};

/// Throws InputError unless the case places what the plot of the probes, or of the profile, shows.
void requireInstrument(const Case& experiment, PlotKind kind, const Option& option) {
    const bool isProbes = kind == PlotKind::Probes;
    for (const Event& event : experiment.events)
        if (isProbes ? std::holds_alternative<Probe>(event.action)
                     : std::holds_alternative<Profile>(event.action))
            return;
    throw InputError(
        fmt::format("--{} needs a case with an event such as {}.", option.name,
                    isProbes ? "probe = [0.4, 0.25]" : "profile = [[0, 0.25], [1, 0.25]]"));
}

PixelSize sizeFrom(const Arguments& arguments) {
    const std::string text = arguments.text(size).value_or("1920x1080");
    constexpr NumberRule side{imageSideLimits, NumberKind::Whole};
    // A side may be a sum with an x or a comma in it, so every place to split is tried.
    for (const std::string_view cross : {"x", "X", "×", ","})
        for (auto at = text.find(cross); at != std::string::npos; at = text.find(cross, at + 1)) {
            const auto width = evaluateNumber(text.substr(0, at));
            const auto height = evaluateNumber(text.substr(at + cross.size()));
            if (width && height && side.allows(*width) && side.allows(*height))
                return {static_cast<int>(*width), static_cast<int>(*height)};
        }
    throw InputError(fmt::format("--size must be like 1920x1080, each from {} to {}, not {}.",
                                 imageSideLimits.low, imageSideLimits.high, inQuotes(text)));
}

} // namespace

std::vector<Option> RunOutputs::options() {
    return {fields, history, probes, profile, image, plot, figureOption,
            series, video,   size,   fps,     every, save};
}

RunOutputs::RunOutputs(const Arguments& arguments, const Case& experiment, std::int64_t end)
    : arguments_(arguments), plan_{0, end, arguments.wholeNumber(every, {1, 1e15}).value_or(1)},
      runs_(runsOf(experiment)) {
    const PixelSize pixels = sizeFrom(arguments);
    const auto rate = static_cast<int>(arguments.wholeNumber(fps, frameRateLimits).value_or(25));
    const auto seriesPaths = claimForRuns(series, {".pvd"});
    const auto videoPath = claim(video, {".mp4", ".gif", ".png"});
    const auto imagePath = claim(image, {".png", ".pdf", ".svg"});
    const std::vector<std::pair<PlotKind, Path>> plots = claimPlots();
    if (!seriesPaths.empty() || videoPath)
        validate(plan_);
    // First, because Qt ends the process if it cannot reach the display, and drafts would stay.
    if (imagePath || videoPath || std::ranges::any_of(plots, [](const auto& each) {
            return extensionOf(each.second) != "csv";
        }))
        headless_.emplace(arguments.text(size) ? std::optional(pixels) : std::nullopt);

    for (const auto& [id, path] : claimForRuns(fields, {".csv", ".vtu"}))
        addFile(path, [id = id](OutputFile& file, const Run& run, const Progress& progress) {
            writeFields(file, run, id, *run.experiment(), progress);
        });
    addSavedCase(experiment);
    addTables(experiment);
    FigureSettings figure = experiment.view.figure;
    if (imagePath)
        addFigure(*imagePath, figure);
    for (const auto& [kind, path] : plots) {
        figure.panels = {kind};
        addFigure(path, figure);
    }
    for (const auto& [id, path] : seriesPaths) {
        const auto files = std::make_shared<TimeSeries>(path, id);
        outputs_.push_back(
            {[files](const Run& run, const Progress& progress) { files->add(run, progress); },
             [files](const Run&, const Progress&) { files->commit(); }});
    }
    if (videoPath)
        outputs_.push_back(headless_->animation(*videoPath, pixels, rate, experiment, plan_));
}

std::optional<Path> RunOutputs::claim(const Option& option, const Extensions& extensions) {
    const auto name = arguments_.text(option);
    if (!name)
        return std::nullopt;
    if (!extensions.empty())
        requireExtension(option, *name, extensions);
    reserve(option, *name);
    return arguments_.outputPath(option);
}

std::vector<std::pair<PlotKind, Path>> RunOutputs::claimPlots() {
    std::vector<std::pair<PlotKind, Path>> plots;
    for (const std::string& text : arguments_.texts(plot)) {
        const std::size_t equals = text.find('=');
        const auto kind = indexOf(text.substr(0, equals), plotKindNames);
        if (!kind || equals == std::string::npos)
            throw InputError(fmt::format(
                "--plot must be NAME=FILE, as in error=e.pdf, not {}. The names are {}.",
                inQuotes(text), listed(plotKindNames)));
        const Path path = text.substr(equals + 1);
        requireExtension(plot, path, {".png", ".pdf", ".svg", ".csv"});
        reserve(plot, path);
        plots.emplace_back(static_cast<PlotKind>(*kind), path);
    }
    return plots;
}

void RunOutputs::addFigure(const Path& path, const FigureSettings& figure) {
    for (const PlotKind kind : {PlotKind::Probes, PlotKind::Profile})
        if (figure.panels.contains(kind))
            requireInstrument(arguments_.source.experiment, kind, plot);
    const History::Detail detail = extensionOf(path) == "csv"
                                       ? History::Detail::Every
                                       : detailForPictures(arguments_.source.experiment.view.plots);
    if (std::ranges::any_of(figure.panels, isAgainstTime) &&
        histories_.try_emplace(detail, std::array{History(detail), History(detail)}).second)
        outputs_.push_back({[this, detail](const Run& run, const Progress&) {
                                for (const RunId id : runs_)
                                    histories_[detail][static_cast<int>(id)].record(
                                        sampleOf(run, id));
                            },
                            {}});
    addFile(path,
            [this, figure, detail](OutputFile& file, const Run& run, const Progress& progress) {
                if (extensionOf(file.path()) == "csv")
                    writePlotData(file, run, std::get<PlotKind>(figure.panels.front()),
                                  histories_[detail], progress);
                else
                    headless_->writeFigure(file, run, figure, histories_[detail], progress);
            });
}

void RunOutputs::reserve(const Option& option, const Path& path) {
    std::error_code ignored;
    const Path resolved = std::filesystem::weakly_canonical(absolutePath(path), ignored);
    if (!claimed_.insert(resolved).second)
        throw InputError(fmt::format("{} is named for two outputs.", inQuotes(path.string())));
    arguments_.requireNotTheCase(option, path);
}

std::vector<std::pair<RunId, Path>> RunOutputs::claimForRuns(const Option& option,
                                                             const Extensions& extensions) {
    const auto path = claim(option, extensions);
    if (!path)
        return {};
    if (runs_.size() == 1)
        return {{RunId::A, *path}};
    const Path second = pathOf(*path, RunId::B);
    reserve(option, second);
    return {{RunId::A, *path}, {RunId::B, second}};
}

void RunOutputs::addFile(const Path& path, Writer writer) {
    outputs_.push_back({{},
                        [file = std::make_shared<OutputFile>(path),
                         writer = std::move(writer)](const Run& run, const Progress& progress) {
                            writer(*file, run, progress);
                            report(progress, 1);
                            file->commit();
                        }});
}

void RunOutputs::addSavedCase(const Case& experiment) {
    const auto name = arguments_.text(save);
    const CaseSource& source = arguments_.source;
    if (!name || !arguments_.isTheCase(*name) || !source.bytes) {
        if (const auto path = claim(save))
            addFile(*path, [](OutputFile& file, const Run& run, const Progress&) {
                file.write(formatCase(*run.experiment()));
            });
        return;
    }
    // Saved over itself, a case keeps all that the flags do not change.
    addFile(
        *name, [&source, rewritten = rewriteCase(source, experiment, Path(*name).parent_path())](
                   OutputFile& file, const Run&, const Progress&) {
            file.write(rewritten.bytes);
            const std::string present = readFile(file.path(), maxCaseBytes + 1);
            if (rewritten.droppedLines.empty() && !rewritten.layoutLost && present == source.bytes)
                return;
            const Path backup = backupPathFor(file.path());
            writeFile(backup, present);
            printMessage(fmt::format("Not every line of {} can stay, so it is kept as {}.",
                                     inQuotes(file.path().string()), inQuotes(backup.string())));
        });
}

void RunOutputs::addTable(RunId id, const std::shared_ptr<OutputFile>& file,
                          std::function<void(const Sample&)> write) {
    // One run of a comparison may not have moved since the last row.
    const auto record = [this, id, write = std::move(write), last = std::optional<std::int64_t>()](
                            const Run& run, const Progress&) mutable {
        if (const std::int64_t step = run.select(id).step(); std::exchange(last, step) != step)
            write(sampleOf(run, id));
    };
    outputs_.push_back({record, [file](const Run&, const Progress&) { file->commit(); }});
}

void RunOutputs::addTables(const Case& experiment) {
    for (const auto& [id, path] : claimForRuns(probes)) {
        requireInstrument(experiment, PlotKind::Probes, probes);
        const auto file = std::make_shared<OutputFile>(path);
        writeProbesHeader(*file);
        addTable(id, file, [file](const Sample& sample) { writeProbes(*file, sample); });
    }
    for (const auto& [id, path] : claimForRuns(profile)) {
        requireInstrument(experiment, PlotKind::Profile, profile);
        addFile(path, [id = id](OutputFile& file, const Run& run, const Progress&) {
            writeProfileCsv(file, profileOf(run.select(id)));
        });
    }
    for (const auto& [id, path] : claimForRuns(history)) {
        const auto file = std::make_shared<OutputFile>(path);
        addTable(id, file, std::bind_front(&HistoryCsv::write, HistoryCsv(*file, experiment)));
    }
}

const Sample& RunOutputs::sampleOf(const Run& run, RunId id) {
    if (!samples_.contains(id) || samples_[id].step != run.select(id).step())
        samples_[id] = measure(run.select(id));
    return samples_[id];
}

std::optional<std::int64_t> RunOutputs::interval() const {
    const bool any = std::ranges::any_of(
        outputs_, [](const RunOutput& output) { return output.record != nullptr; });
    return any ? std::optional(plan_.every) : std::nullopt;
}

void RunOutputs::record(const Run& run, const Progress& progress) {
    forEachOutput(&RunOutput::record, run, progress);
}

void RunOutputs::finish(const Run& run, const Progress& progress) {
    report(progress, 0);
    forEachOutput(&RunOutput::finish, run, progress);
}

void RunOutputs::forEachOutput(RunOutput::Step RunOutput::*step, const Run& run,
                               const Progress& progress) {
    for (RunOutput& output : outputs_) {
        try {
            if (output.*step)
                (output.*step)(run, progress);
        } catch (const Cancelled&) {
            throw;
        } catch (const std::exception& error) {
            report(progress, 0); // Ctrl-C reaches ffmpeg too, and is then the cause.
            printMessage(dynamic_cast<const std::bad_alloc*>(&error) != nullptr
                             ? "There is not enough memory for one of the outputs."
                             : error.what());
            output = {};
            anyFailed_ = true;
        }
    }
}

} // namespace d2t4
