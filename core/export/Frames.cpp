#include "core/export/Frames.h"

#include "core/base/Words.h"

#include <fmt/core.h>

namespace d2t4 {

void validate(const FramePlan& plan) {
    if (plan.first < 0 || plan.last < plan.first || plan.every < 1)
        throw InputError("Frames must go forward, from step 0 or later.");
    if (plan.count() > maxFrames)
        throw InputError(fmt::format(
            "That would be {} frames, and the limit is {}. Take one every {} steps or more.",
            plan.count(), maxFrames, (plan.last - plan.first) / (maxFrames - 1) + 1));
}

void forEachFrame(const Case& experiment, const FramePlan& plan,
                  const std::function<void(const Run&)>& visit, const Progress& progress) {
    validate(plan);
    const auto fraction = [&plan](std::int64_t frames) {
        return static_cast<double>(frames) / static_cast<double>(plan.count());
    };
    Run run(experiment, part(progress, 0, 0));
    for (std::int64_t frame = 0; frame < plan.count() && !run.allDiverged(); ++frame) {
        report(progress, fraction(frame));
        advanceTo(run, std::min(plan.last, plan.first + frame * plan.every),
                  part(progress, fraction(frame), fraction(frame + 1)));
        visit(run);
    }
}

Path FrameFiles::folderFor(const Path& named) {
    // A .pvd file names the folder, and XML cannot hold every byte.
    std::string stem = named.stem().string();
    const bool unicode = isUtf8(stem);
    std::ranges::replace_if(
        stem, [unicode](unsigned char byte) { return byte < 0x20 || (byte >= 0x80 && !unicode); },
        '_');
    return named.parent_path() / (stem + "_frames");
}

FrameFiles::FrameFiles(const Path& named, std::string extension)
    : folder_(folderFor(named)), extension_(std::move(extension)) {
    std::error_code error;
    madeFolder_ = std::filesystem::create_directory(folder_, error);
    if (error)
        throw SystemError(fmt::format("Cannot make the folder {}: {}.", inQuotes(folder_.string()),
                                      error.message()));
}

FrameFiles::~FrameFiles() {
    files_.clear();
    std::error_code notEmpty;
    if (madeFolder_)
        std::filesystem::remove(folder_, notEmpty);
}

Path FrameFiles::pathOf(std::size_t index) const {
    return folder_ / fmt::format("frame_{:05}.{}", index, extension_);
}

OutputFile& FrameFiles::next() {
    if (!files_.empty())
        files_.back().close();
    return files_.emplace_back(pathOf(files_.size()));
}

void FrameFiles::commit() {
    if (!files_.empty())
        files_.back().close();
    for (OutputFile& file : files_)
        file.commit();
    std::error_code ignored;
    for (std::size_t index = files_.size(); std::filesystem::remove(pathOf(index), ignored);)
        ++index;
}

} // namespace d2t4
