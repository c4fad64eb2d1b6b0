#pragma once

#include "core/d2t4/Case.h"
#include "core/d2t4/Files.h"

namespace d2t4 {

enum class Exit : int { Done = 0, Failed = 1, BadInput = 2, Diverged = 3, Interrupted = 130 };

/// A flag that takes a value and is not a setting.
struct Option {
    std::string_view name;
    std::string_view placeholder;
    std::string_view help;
    int mostTimes = 1;
};

inline constexpr Option figureOption{
    "figure", "KEY=VALUE",
    "How figures are set, as in width=85, unit=mm or\npanels=rho,error; repeat it for more", 32};

/// Throws InputError unless the path ends in one of the extensions, each given with its dot.
void requireExtension(const Option& option, const Path& path,
                      const std::vector<std::string_view>& extensions);

struct Arguments {
    std::optional<std::string> caseName;
    CaseSource source; ///< What `caseName` holds, or the default case.
    Settings settings;
    ComparisonChange compare;
    bool json = false;
    std::map<std::string_view, std::vector<std::string>> options;

    /// The option's value; none if it was not given.
    std::optional<std::string> text(const Option& option) const;
    /// Every value of an option that may be repeated.
    std::vector<std::string> texts(const Option& option) const;
    /// The option's value, if it was given. Throws InputError unless it is a whole number within
    /// the limits.
    std::optional<std::int64_t> wholeNumber(const Option& option, Interval limits) const;
    /// The position of the option's word among the names. Throws InputError if it is none of them.
    std::optional<int> choice(const Option& option, std::span<const std::string_view> names) const;
    bool isTheCase(const Path& path) const;
    /// The path that the option names, if any. Throws InputError if it is the case itself, and
    /// warns if its extension promises another format than the placeholder's.
    std::optional<Path> outputPath(const Option& option) const;
    /// Opens one run's file at or beside `outputPath`; null if the option was not given.
    std::unique_ptr<OutputFile> output(const Option& option, RunId id) const;
    /// Throws InputError if the option would write over the case.
    void requireNotTheCase(const Option& option, const Path& path) const;
    /// The case named, or the default one, with the settings given as flags laid over it.
    Case experiment() const;
};

struct Command {
    std::string_view name; ///< It is empty for the command that opens the window.
    std::string_view summary;
    Exit (*run)(const Arguments&) = nullptr;
    std::vector<Option> options{};
    bool takesCase = true;
};

Command windowCommand();
Command runCommand();
Command verifyCommand();
Command analyzeCommand();
Command convergeCommand();
Command sweepCommand();
Command lessonsCommand();
Command galleryCommand();
Command paperCommand();

/// Runs the command that the words ask for. Throws InputError if they make no sense.
Exit dispatch(std::vector<std::string> words);

} // namespace d2t4
