#include "core/export/TimeSeries.h"

#include "core/export/RunFiles.h"

#include <fmt/core.h>

#include <utility>

namespace d2t4 {
namespace {

std::string xmlAttribute(std::string_view text) {
    std::string result;
    for (const char letter : text)
        switch (letter) {
        case '&': result += "&amp;"; break;
        case '<': result += "&lt;"; break;
        case '>': result += "&gt;"; break;
        case '"': result += "&quot;"; break;
        default: result += letter;
        }
    return result;
}

} // namespace

TimeSeries::TimeSeries(const Path& path, RunId id) : id_(id), list_(path), frames_(path, "vtu") {
    list_.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                "<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n");
}

void TimeSeries::add(const Run& run, const Progress& progress) {
    // One run of a comparison may not have moved since the last frame.
    if (const std::int64_t step = run.select(id_).step();
        run.second() != nullptr && std::exchange(lastStep_, step) == step)
        return;
    OutputFile& frame = frames_.next();
    writeFields(frame, run, id_, *run.experiment(), progress);
    const Path relative = frame.path().parent_path().filename() / frame.path().filename();
    list_.write(fmt::format("<DataSet timestep=\"{}\" part=\"0\" file=\"{}\"/>\n",
                            run.select(id_).time(), xmlAttribute(relative.generic_string())));
}

void TimeSeries::commit() {
    list_.write("</Collection>\n</VTKFile>\n");
    list_.close();
    frames_.commit();
    list_.commit();
}

} // namespace d2t4
