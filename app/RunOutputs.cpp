#include "app/RunOutputs.h"

#include "core/base/Words.h"
#include "core/io/CaseFile.h"
#include "core/io/Embedded.h"
#include "core/io/Vtu.h"
#include "ui/window/Launch.h"

#include <fmt/core.h>

namespace d2t4 {
namespace {

constexpr Option fields{"fields", "F.csv|F.vtu", "Write the fields at the last step"};
constexpr Option history{"history", "F.csv", "Write the errors and the mass against time"};
constexpr Option probes{"probes", "F.csv", "Write the case's probes against time"};
constexpr Option profile{"profile", "F.csv", "Write the case's profile at the last step"};
constexpr Option image{"image", "F.png", "Draw the last step (needs a display)"};
constexpr Option series{"series", "F.pvd", "Write the fields against time, for ParaView"};
constexpr Option video{"video", "F.mp4|F.gif|F.png",
                       "Film the run; .png gives numbered frames (needs a display)"};
constexpr Option size{"size", "WxH", "Pixels of the picture or film; default 1920x1080"};
constexpr Option fps{"fps", "N", "Frames a second of the film; default 25"};
constexpr Option every{"every", "N", "Steps between rows or frames; default 1"};
constexpr Option save{"save", "F.toml", "Save the case, with the flags in it"};

template <class Wanted>
void requireEvent(const Case& experiment, const Option& option, std::string_view example) {
    for (const Event& event : experiment.events)
        if (std::holds_alternative<Wanted>(event.action))
            return;
    throw InputError(
        fmt::format("--{} needs a case with an event such as {}.", option.name, example));
}

PixelSize sizeFrom(const Arguments& arguments) {
    const std::string text = arguments.text(size).value_or("1920x1080");
    const std::size_t cross = text.find_first_of("xX,");
    const auto side = [&](std::string_view digits) {
        const auto pixels = parseNumber(digits);
        if (cross == std::string::npos || !pixels || !imageSideLimits.contains(*pixels) ||
            *pixels != std::floor(*pixels))
            throw InputError(
                fmt::format("--size must be like 1920x1080, each from {} to {}, not {}.",
                            imageSideLimits.low, imageSideLimits.high, inQuotes(text)));
        return static_cast<int>(*pixels);
    };
    return {side(text.substr(0, cross)), side(text.substr(cross + 1))};
}

} // namespace

std::vector<Option> RunOutputs::options() {
    return {fields, history, probes, profile, image, series, video, size, fps, every, save};
}

RunOutputs::RunOutputs(const Arguments& arguments, const Case& experiment, std::int64_t end)
    : plan_{0, end, arguments.wholeNumber(every, {1, 1e15}).value_or(1)} {
    const PixelSize pixels = sizeFrom(arguments);
    const auto rate = static_cast<int>(arguments.wholeNumber(fps, frameRateLimits).value_or(25));
    const auto seriesPath = claim(arguments, series, {".pvd"});
    const auto videoPath = claim(arguments, video, {".mp4", ".gif", ".png"});
    if (seriesPath || videoPath)
        validate(plan_);
    // First, because Qt ends the process if it cannot reach the display, and drafts would stay.
    if (arguments.text(image) || videoPath)
        studio_ = std::make_unique<Studio>(pixels);
    filming_ = videoPath.has_value();
    if (filming_)
        studio_->loadFilm(*videoPath, rate);
    if (seriesPath)
        series_.emplace(*seriesPath);
    fields_ = open(arguments, fields, {".csv", ".vtu"});
    image_ = open(arguments, image, {".png"});
    saved_ = open(arguments, save);
    probes_ = open(arguments, probes);
    profile_ = open(arguments, profile);
    if (probes_ != nullptr) {
        requireEvent<Probe>(experiment, probes, "probe = [0.4, 0.25]");
        writeProbesHeader(*probes_);
    }
    if (profile_ != nullptr)
        requireEvent<Profile>(experiment, profile, "profile = [[0, 0.25], [1, 0.25]]");
    if (OutputFile* file = open(arguments, history))
        history_.emplace(*file, experiment);
}

RunOutputs::~RunOutputs() = default;

std::optional<Path> RunOutputs::claim(const Arguments& arguments, const Option& option,
                                      const Extensions& extensions) {
    const auto name = arguments.text(option);
    if (!name)
        return std::nullopt;
    if (!extensions.empty() && !indexOf(fmt::format(".{}", extensionOf(*name)), extensions))
        throw InputError(fmt::format("--{} needs a name that ends in {}, not {}.", option.name,
                                     listed(extensions), inQuotes(*name)));
    const auto resolved = [](const Path& path) {
        std::error_code ignored;
        return std::filesystem::weakly_canonical(std::filesystem::absolute(path), ignored);
    };
    if (std::find(claimed_.begin(), claimed_.end(), resolved(*name)) != claimed_.end())
        throw InputError(fmt::format("{} is named for two outputs.", inQuotes(*name)));
    claimed_.push_back(resolved(*name));
    const bool resaving = option.name == save.name && !isExport(*name);
    if (!resaving && arguments.caseName && resolved(*arguments.caseName) == resolved(*name))
        throw InputError(
            fmt::format("--{} would overwrite the case {}.", option.name, inQuotes(*name)));
    return *name;
}

OutputFile* RunOutputs::open(const Arguments& arguments, const Option& option,
                             const Extensions& extensions) {
    const auto path = claim(arguments, option, extensions);
    return path ? &files_.emplace_back(*path) : nullptr;
}

std::optional<std::int64_t> RunOutputs::interval() const {
    return history_ || probes_ != nullptr || series_ ? std::optional(plan_.every) : std::nullopt;
}

void RunOutputs::record(const Run& run, const Progress& progress) {
    if (series_)
        series_->add(run, progress);
    if (!history_ && probes_ == nullptr)
        return;
    const Sample sample = measure(run);
    if (history_)
        history_->write(sample);
    if (probes_ != nullptr)
        writeProbes(*probes_, sample);
}

void RunOutputs::finish(const Run& run, const Progress& progress) {
    const Progress writing = part(progress, 0, filming_ ? 0 : 1);
    if (fields_ != nullptr && extensionOf(fields_->path()) == "vtu")
        writeVtu(*fields_, run, *run.experiment(), writing);
    else if (fields_ != nullptr)
        writeFieldsCsv(*fields_, run, writing);
    if (image_ != nullptr)
        image_->write(studio_->png(run));
    if (profile_ != nullptr)
        writeProfileCsv(*profile_, profileOf(run));
    if (saved_ != nullptr)
        saved_->write(formatCase(*run.experiment()));
    for (OutputFile& file : files_)
        file.close();
    if (filming_)
        studio_->shoot(*run.experiment(), plan_, progress);
    else
        report(progress, 1);
    if (series_)
        series_->commit();
    for (OutputFile& file : files_)
        file.commit();
}

} // namespace d2t4
