#include "tests/support/Checks.h"

#include "core/base/Words.h"
#include "core/casefile/CaseFile.h"
#include "core/state/CellFields.h"

#include <iomanip>
#include <sstream>

namespace d2t4::testing {
namespace {

std::vector<std::string> cellsOf(const std::string& line) {
    std::vector<std::string> cells;
    std::istringstream stream(line + ',');
    for (std::string cell; std::getline(stream, cell, ',');)
        cells.push_back(cell);
    return cells;
}

} // namespace

std::string gapReport(double actual, double expected, double tolerance) {
    if (std::abs(actual - expected) <= tolerance)
        return {};
    std::ostringstream text;
    text << std::setprecision(17) << actual << " is not within " << tolerance << " of " << expected;
    return text.str();
}

double CsvRecord::number(const std::string& column) const {
    return parseNumber(text(column)).value();
}

std::string contentsOf(const Path& path) {
    return readFile(path, std::size_t{1} << 28);
}

std::vector<CsvRecord> readCsv(const Path& path) {
    std::istringstream stream(contentsOf(path));
    const auto nextLine = [&stream] {
        std::string line;
        std::getline(stream, line);
        return std::string(trimmed(line));
    };
    const std::vector<std::string> header = cellsOf(nextLine());
    std::vector<CsvRecord> records;
    for (std::string line = nextLine(); !line.empty(); line = nextLine()) {
        const std::vector<std::string> cells = cellsOf(line);
        if (cells.size() != header.size())
            throw std::runtime_error("This row does not fit the header: " + line);
        CsvRecord& record = records.emplace_back();
        for (std::size_t i = 0; i < cells.size(); ++i)
            record.cells[header[i]] = cells[i];
    }
    return records;
}

Path dataFile(std::string_view name) {
    return Path(D2T4_TEST_DATA) / name;
}

Run runOf(std::string_view toml, std::int64_t steps) {
    Run run(parseCase(toml));
    run.advance(steps);
    return run;
}

double distance(const State& a, const State& b) {
    double largest = 0;
    a.region().forEachLiveCell([&](Cell cell) {
        for (int j = 0; j < 4; ++j) {
            const double gap = std::abs(a.at(cell)[j] - b.at(cell)[j]);
            if (gap > largest || std::isnan(gap))
                largest = gap;
        }
    });
    return largest;
}

std::vector<Moments> momentsIn(const Run& run) {
    const auto fields = run.fields();
    std::vector<Moments> moments;
    fields->forEachLiveCell([&](CellId cell) { moments.push_back(fields->momentsAt(cell)); });
    return moments;
}

double densityAt(const Run& run, Vec2 point) {
    return run.fields()->momentsAt(run.grid()->cellAt(point).value()).rho;
}

} // namespace d2t4::testing
