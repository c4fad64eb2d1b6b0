#include "core/io/Csv.h"

#include <fmt/compile.h>

namespace d2t4 {

CsvRow& CsvRow::add(std::optional<double> value) {
    if (value && std::isfinite(*value)) {
        std::array<char, 32> digits{};
        text_.append(digits.data(), fmt::format_to(digits.data(), FMT_COMPILE("{}"), *value));
    }
    text_ += ',';
    return *this;
}

CsvRow& CsvRow::add(std::string_view text) {
    const bool formula = text.find_first_of("=+-@\t\r") == 0;
    const bool quoted = text.find_first_of(",\"\r\n") != std::string_view::npos;
    text_ += quoted ? "\"" : "";
    text_ += formula ? "'" : "";
    for (const char letter : text)
        text_.append(letter == '"' ? 2 : 1, letter);
    text_ += quoted ? "\"," : ",";
    return *this;
}

void CsvRow::writeTo(OutputFile& file) {
    text_.back() = '\n';
    file.write(text_);
    text_.clear();
}

void writeFieldsCsv(OutputFile& file, const Run& run, const Progress& progress) {
    file.write("x,y,type,rho,jx,jy,e\n");
    CsvRow row;
    std::int64_t done = 0;
    const Region& region = run.state().region();
    region.forEachLiveCell([&](Cell cell) {
        if (done++ % 16384 == 0)
            report(progress, static_cast<double>(done) / static_cast<double>(region.liveCount()));
        const Vec2 centre = run.mesh().centre(cell);
        const Moments m = run.momentsAt(cell);
        row.add(centre.x).add(centre.y).add(cell.strip.side == Side::Left ? "left" : "right");
        row.add(m.rho).add(m.j.x).add(m.j.y).add(m.e).writeTo(file);
    });
}

HistoryCsv::HistoryCsv(OutputFile& file, const Case& experiment) : file_(file) {
    const Model model = experiment.settings.model();
    CsvRow row;
    row.add("step").add("time");
    for (const Field field : measuredFields(model))
        for (const std::string_view measure : {"linf", "l2", "relative_linf"})
            row.add(fmt::format("{}_{}", nameOf(field), measure));
    row.add("mass").add("norm").add("alpha").add("s_j").add("s_e");
    row.add(declarationOf(coefficientKey(model)).name).writeTo(file_);
}

void HistoryCsv::write(const Sample& sample) {
    CsvRow row;
    row.add(static_cast<double>(sample.step)).add(sample.time);
    for (const Field field : measuredFields(sample.equation.model)) {
        if (const auto error = sample.error(field))
            row.add(error->linf).add(error->l2).add(error->relative);
        else
            row.add(std::nullopt).add(std::nullopt).add(std::nullopt);
    }
    const Parameters& p = sample.equation.parameters;
    row.add(sample.totals.mass).add(sample.totals.norm).add(p.alpha).add(p.sJ).add(p.sE);
    row.add(sample.equation.coefficient()).writeTo(file_);
}

} // namespace d2t4
