#include "app/Terminal.h"

#include "core/d2t4/Case.h"
#include "core/d2t4/Errors.h"

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

#include <cstdio>

namespace d2t4 {
namespace {

std::vector<std::string> messageLog;

} // namespace

ProgressLine::ProgressLine(std::string label)
    : label_(std::move(label)), onTerminal_(isatty(fileno(stderr)) != 0) {
    catchInterrupts();
}

ProgressLine::~ProgressLine() {
    if (shownAt_)
        std::fputs("\r\033[K", stderr);
}

Progress ProgressLine::progress() {
    return [this](double fraction) {
        if (wasInterrupted())
            throw Cancelled();
        if (onTerminal_)
            show(fraction);
    };
}

void ProgressLine::show(double fraction) {
    const std::scoped_lock lock(mutex_);
    const double now = clock_.seconds();
    if (now < shownAt_.value_or(0.3) + 0.2 || fraction <= 0)
        return;
    shownAt_ = now;
    fmt::print(stderr, "\r\033[K{} {:3.0f} %, about {:.0f} s left", label_, 100 * fraction,
               now * (1 - fraction) / fraction);
}

const std::vector<std::string>& printedMessages() {
    return messageLog;
}

void printMessage(std::string_view message) {
    messageLog.emplace_back(message);
    // On a terminal it takes the place of any line of progress.
    fmt::print(stderr, "{}d2t4: {}\n", isatty(fileno(stderr)) != 0 ? "\r\033[K" : "", message);
}

void printEquationRows(const Equation& equation) {
    printRow("model", "{}", descriptionOf(equation).name);
    std::string values;
    for (const Key key : ratesThenOthers())
        values += fmt::format("{} = {:.6g}, ", declarationOf(key).name,
                              valueOf(equation.parameters, key));
    printRow("parameters", "{}lambda = {:.6g}", values, equation.parameters.lambda);
    printRow(declarationOf(coefficientKey(equation.model)).name, "{}",
             numberOr(equation.coefficient(), "infinite"));
    if (descriptionOf(equation).carriesSound)
        printRow("c0", "{}", numberOr(equation.soundSpeed(), "none: c0^2 <= 0"));
}

std::string numberOr(std::optional<double> value, std::string_view words) {
    return value ? fmt::format("{:.6g}", *value) : std::string(words);
}

std::string cell(std::optional<double> value, std::string_view otherwise) {
    return value ? fmt::format("{:.4e}", *value) : std::string(otherwise);
}

} // namespace d2t4
