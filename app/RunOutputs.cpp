#include "app/RunOutputs.h"

#include "core/base/Words.h"
#include "core/io/CaseFile.h"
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
constexpr Option size{"size", "WxH", "Pixels of the picture; default 1920x1080"};
constexpr Option every{"every", "N", "Steps between history or probe rows; default 1"};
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
    return {fields, history, probes, profile, image, size, every, save};
}

RunOutputs::RunOutputs(const Arguments& arguments, const Case& experiment)
    : every_(arguments.wholeNumber(every, {1, 1e15}).value_or(1)) {
    using Extensions = std::vector<std::string_view>;
    const PixelSize pixels = sizeFrom(arguments);
    // First, because Qt ends the process if it cannot reach the display, and drafts would stay.
    if (arguments.text(image))
        studio_ = std::make_unique<Studio>(pixels);
    fields_ = open(arguments, fields, Extensions{".csv", ".vtu"});
    image_ = open(arguments, image, Extensions{".png"});
    saved_ = open(arguments, save, {});
    probes_ = open(arguments, probes, {});
    profile_ = open(arguments, profile, {});
    if (probes_ != nullptr) {
        requireEvent<Probe>(experiment, probes, "probe = [0.4, 0.25]");
        writeProbesHeader(*probes_);
    }
    if (profile_ != nullptr)
        requireEvent<Profile>(experiment, profile, "profile = [[0, 0.25], [1, 0.25]]");
    if (OutputFile* file = open(arguments, history, {}))
        history_.emplace(*file, experiment);
}

RunOutputs::~RunOutputs() = default;

OutputFile* RunOutputs::open(const Arguments& arguments, const Option& option,
                             std::span<const std::string_view> extensions) {
    const auto name = arguments.text(option);
    if (!name)
        return nullptr;
    OutputFile& file = files_.emplace_back(*name);
    if (!extensions.empty() && !indexOf(fmt::format(".{}", extensionOf(*name)), extensions))
        throw InputError(fmt::format("--{} needs a name that ends in {}, not {}.", option.name,
                                     listed(extensions), inQuotes(*name)));
    const auto resolved = [](const Path& path) {
        std::error_code ignored;
        return std::filesystem::weakly_canonical(std::filesystem::absolute(path), ignored);
    };
    for (const OutputFile& other : files_)
        if (&other != &file && resolved(other.path()) == resolved(*name))
            throw InputError(fmt::format("{} is named for two outputs.", inQuotes(*name)));
    if (option.name != save.name && arguments.caseName &&
        resolved(*arguments.caseName) == resolved(*name))
        throw InputError(
            fmt::format("--{} would overwrite the case {}.", option.name, inQuotes(*name)));
    return &file;
}

std::optional<std::int64_t> RunOutputs::interval() const {
    return history_ || probes_ != nullptr ? std::optional(every_) : std::nullopt;
}

void RunOutputs::record(const Run& run) {
    if (!interval())
        return;
    const Sample sample = measure(run);
    if (history_)
        history_->write(sample);
    if (probes_ != nullptr)
        writeProbes(*probes_, sample);
}

void RunOutputs::finish(const Run& run, const Progress& progress) {
    if (fields_ != nullptr)
        (extensionOf(fields_->path()) == "vtu" ? writeVtu : writeFieldsCsv)(*fields_, run,
                                                                            progress);
    if (image_ != nullptr)
        image_->write(studio_->png(run));
    if (profile_ != nullptr)
        writeProfileCsv(*profile_, profileOf(run));
    if (saved_ != nullptr)
        saved_->write(formatCase(*run.experiment()));
    report(progress, 1);
    for (OutputFile& file : files_)
        file.commit();
}

} // namespace d2t4
