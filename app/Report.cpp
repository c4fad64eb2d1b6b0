#include "app/Report.h"

#include "app/Terminal.h"
#include "core/base/Errors.h"
#include "core/export/Json.h"

#include <fmt/format.h>

namespace d2t4 {

Report::Report(const Arguments& arguments, Case experiment, std::span<const Key> varied)
    : json_(arguments.json), experiment_(std::move(experiment)) {
    if (Settings& settings = experiment_.settings; experiment_.compare && !settings.end())
        settings.set(Key::Steps, static_cast<double>(settings.nx()));
    for (const Key key : varied) {
        if (!experiment_.compare || !dropDifference(*experiment_.compare, key))
            continue;
        const std::string_view name = declarationOf(key).name;
        if (experiment_.compare == Settings{})
            throw InputError(
                fmt::format("Run B differs only in {}, which this command varies, so both runs "
                            "would give the same. Compare another setting, or give --compare off.",
                            name));
        printMessage(
            fmt::format("Run B's own {} is not used, since this command varies it.", name));
    }
}

Case Report::caseOf(RunId id) const {
    return d2t4::caseOf(experiment_, id);
}

void Report::add(RunId id, const std::function<std::string()>& json,
                 const std::function<void()>& printTable, std::span<const std::string> warnings) {
    if (!json_ && experiment_.compare) {
        std::string differences;
        for (const Declaration& each : declarations())
            if (const auto& value = experiment_.compare->given(each.key))
                differences += fmt::format(", {} = {}", each.name, each.format(*value));
        fmt::print("{}\n", id == RunId::A ? "Run A" : "\nRun B" + differences);
    }
    if (!json_)
        printTable();
    std::fflush(stdout); // So that a warning stands below its table.
    for (const std::string& warning : warnings)
        printMessage((!experiment_.compare ? ""
                      : id == RunId::A     ? "run A: "
                                           : "run B: ") +
                     warning);
    if (!json_)
        return;
    if (id == RunId::A && experiment_.compare)
        firstJson_ = json();
    else
        fmt::print("{}",
                   withWarnings(id == RunId::A
                                    ? json()
                                    : withComparison(firstJson_, withWarnings(json(), warnings)),
                                printedMessages()));
}

} // namespace d2t4
