#pragma once

#include "core/files/Files.h"
#include "core/measure/Sample.h"
#include "core/paper/StateFields.h"
#include "core/released/Released.h"
#include "tests/support/TestList.h"

#include <QTest>

#include <map>
#include <random>

/// Fails, showing both numbers, unless they are within an absolute tolerance. NaN fails.
#define VERIFY_NEAR(actual, expected, tolerance)                                                   \
    do {                                                                                           \
        const std::string fault = d2t4::testing::gapReport(actual, expected, tolerance);           \
        QVERIFY2(fault.empty(), (#actual ": " + fault).c_str());                                   \
    } while (false)

/// Fails, showing the text, unless it holds the part.
#define VERIFY_CONTAINS(text, part)                                                                \
    do {                                                                                           \
        const std::string whole = std::string() += (text);                                         \
        QVERIFY2(whole.find(part) != std::string::npos,                                            \
                 ("no \"" + std::string(part) + "\" in: " + whole).c_str());                       \
    } while (false)

namespace d2t4::testing {

/// Empty if the two are within the tolerance.
std::string gapReport(double actual, double expected, double tolerance);

/// The message of the `Error` that the work throws.
template <class Error, class Work>
std::string refusalOf(Work&& work) {
    try {
        work();
    } catch (const Error& error) {
        return error.what();
    }
    return "(accepted)";
}

/// Pieces of text, one after another.
inline std::string concatenated(std::initializer_list<std::string_view> pieces) {
    std::string text;
    for (const std::string_view piece : pieces)
        text += piece;
    return text;
}

/// The same numbers in every run.
class Random {
public:
    explicit Random(unsigned seed) : engine_(seed) {}

    double real(double low, double high) {
        return std::uniform_real_distribution(low, high)(engine_);
    }
    int whole(int low, int high) { return std::uniform_int_distribution(low, high)(engine_); }

private:
    std::mt19937 engine_;
};

struct CsvRecord {
    std::map<std::string, std::string> cells;

    const std::string& text(const std::string& column) const { return cells.at(column); }
    double number(const std::string& column) const;
};

std::string contentsOf(const Path& path);
std::vector<CsvRecord> readCsv(const Path& path);
Path dataFile(std::string_view name);

/// A run of the case in this TOML text, advanced by some steps.
Run runOf(std::string_view toml, std::int64_t steps = 0);
/// The largest difference between the populations of two states on one mesh.
double distance(const State& a, const State& b);

/// The moments of every live cell, block by block. Equal lists mean equal bits.
std::vector<Moments> momentsIn(const Run& run);
/// The density in the cell at a point.
double densityAt(const Run& run, Vec2 point);

} // namespace d2t4::testing
