#include "app/Report.h"

#include "app/Terminal.h"
#include "core/d2t4/Export.h"
#include "core/d2t4/Files.h"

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

void Report::add(RunId id, const std::function<std::string()>& json,
                 const std::function<void()>& printTable, std::span<const std::string> warnings) {
    if (!json_ && experiment_.compare) {
        std::string differences;
        const auto list = [&](const std::string& prefix, const std::map<Key, Value>& values) {
            for (const auto& [key, value] : values)
                differences += fmt::format(", {}{} = {}", prefix, declarationOf(key).name,
                                           declarationOf(key).format(value));
        };
        list("", givenValuesOf(*experiment_.compare));
        for (const PartTable& kind : partTables)
            for (const auto& [name, values] : (*experiment_.compare.*kind.parts)())
                list(fmt::format("{}.{}.", kind.name, name), values);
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
