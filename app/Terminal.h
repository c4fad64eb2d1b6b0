#pragma once

#include "core/d2t4/Case.h"
#include "core/d2t4/Errors.h"

#include <fmt/format.h>

#include <mutex>
#include <optional>
#include <string>
#include <vector>

namespace d2t4 {

/// Shows the progress of long work, if standard error is a terminal. It turns Ctrl-C into
/// Cancelled, so that unfinished files are cleared away.
class ProgressLine {
public:
    explicit ProgressLine(std::string label);
    ~ProgressLine();
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;

    Progress progress();

private:
    void show(double fraction);

    std::string label_;
    bool onTerminal_;
    Stopwatch clock_;
    std::mutex mutex_;
    std::optional<double> shownAt_;
};

template <class... Values>
void printRow(std::string_view name, fmt::format_string<Values...> format, Values&&... values) {
    fmt::print("{:<11}{}\n", name, fmt::format(format, std::forward<Values>(values)...));
}

/// Prints a line on standard error, after the program's name.
void printMessage(std::string_view message);
/// All that `printMessage` has printed.
const std::vector<std::string>& printedMessages();

/// Prints the model, its parameters and its coefficients.
void printEquationRows(const Equation& equation);

/// The number to six digits, or `words` if there is none.
std::string numberOr(std::optional<double> value, std::string_view words);

/// A number for a table, or the words that stand in for one that does not exist.
std::string cell(std::optional<double> value, std::string_view otherwise = "-");

} // namespace d2t4
