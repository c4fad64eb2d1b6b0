#include "core/export/Csv.h"

#include "core/state/CellFields.h"
#include "core/study/ParameterLists.h"

#include <fmt/compile.h>

namespace d2t4 {

namespace {

constexpr std::string_view readingColumns = "x,y,rho,jx,jy,e,rho_exact,jx_exact,jy_exact,e_exact\n";

CsvRow& addReading(CsvRow& row, const Reading& reading) {
    row.add(reading.at.x).add(reading.at.y);
    for (const auto& moments : {reading.computed, reading.exact})
        for (const Field field : {Field::Rho, Field::Jx, Field::Jy, Field::E})
            row.add(moments ? std::optional(componentOf(*moments, field)) : std::nullopt);
    return row;
}

} // namespace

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
    const auto fields = run.fields();
    const CellGrid& grid = fields->grid();
    fields->forEachLiveCell([&](CellId cell) {
        if (done++ % 16384 == 0)
            report(progress, static_cast<double>(done) / static_cast<double>(fields->liveCount()));
        const Vec2 centre = grid.centre(PlacedCell::of(cell));
        const Moments m = fields->momentsAt(cell);
        const auto types = grid.typeNames();
        for (int piece = 0; piece < grid.pieceCount(cell); ++piece) {
            row.add(centre.x).add(centre.y).add(types.empty() ? "" : types[grid.typeOf(cell)]);
            row.add(m.rho).add(m.j.x).add(m.j.y).add(m.e).writeTo(file);
        }
    });
}

void writeProbesHeader(OutputFile& file) {
    file.write(fmt::format("step,time,{}", readingColumns));
}

void writeProbes(OutputFile& file, const Sample& sample) {
    CsvRow row;
    for (const Reading& probe : sample.probes)
        addReading(row.add(static_cast<double>(sample.step)).add(sample.time), probe).writeTo(file);
}

void writeProfileCsv(OutputFile& file, std::span<const ProfilePoint> profile) {
    file.write(fmt::format("distance,{}", readingColumns));
    CsvRow row;
    for (const ProfilePoint& point : profile)
        addReading(row.add(point.distance), point.reading).writeTo(file);
}

HistoryCsv::HistoryCsv(OutputFile& file, const Case& experiment) : file_(file) {
    const Model model = experiment.settings.model();
    CsvRow row;
    row.add("step").add("time");
    for (const Field field : measuredFields(model))
        for (const std::string_view measure : {"linf", "l2", "relative_linf"})
            row.add(fmt::format("{}_{}", nameOf(field), measure));
    row.add("mass").add("norm");
    for (const Key key : heldParameters())
        row.add(declarationOf(key).name);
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
    row.add(sample.totals.mass).add(sample.totals.norm);
    for (const Key key : heldParameters())
        row.add(valueOf(sample.equation.parameters, key));
    row.add(sample.equation.coefficient()).writeTo(file_);
}

} // namespace d2t4
