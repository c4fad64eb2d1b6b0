#include "app/Command.h"

#include "app/Terminal.h"
#include "core/d2t4/Case.h"
#include "core/d2t4/Errors.h"
#include "core/d2t4/Export.h"
#include "core/d2t4/Files.h"
#include "core/d2t4/Lessons.h"

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include <utility>

namespace d2t4 {
namespace {

constexpr Option threadsOption{"threads", "N", "Threads to use; default one per core"};
constexpr Option boundaryOption{
    "boundary", "NAME.KEY=VALUE",
    "One wall's own walls, wall_value or admittance, as in left.walls=fixed;\n"
    "repeat it for more. off drops those that the case has"};
constexpr Option regionOption{
    "region", "NAME.KEY=VALUE",
    "One region's own capacity or conductivity in a mesh file, as in\n"
    "core.capacity=2; repeat it for more. off drops those that the case has"};
constexpr Option compareOption{"compare", "KEY=VALUE",
                               "A setting in which a second run, B, differs; repeat it for more.\n"
                               "off drops the comparison that the case has"};

std::vector<Command> namedCommands() {
    return {runCommand(),   verifyCommand(),  analyzeCommand(), convergeCommand(),
            sweepCommand(), lessonsCommand(), galleryCommand(), paperCommand()};
}

std::string flagOf(std::string_view name) {
    std::string flag = "--" + std::string(name);
    std::replace(flag.begin(), flag.end(), '_', '-');
    return flag;
}

std::string helpOf(const Declaration& declaration) {
    std::string help = fmt::format("{}.\n{}", declaration.meaning, declaration.allowed());
    if (declaration.stable)
        help += fmt::format("; stable from {} to {}", declaration.stable->low,
                            declaration.stable->high);
    if (declaration.fallback && declaration.fallback != Value(std::string()))
        help += "; default " + declaration.format(*declaration.fallback);
    return help;
}

std::string placeholderOf(Kind kind) {
    switch (kind) {
    case Kind::Choice: return "NAME";
    case Kind::Integer: return "N";
    case Kind::Pair: return "M,N";
    case Kind::Formula: return "FORMULA";
    case Kind::Polygon:
    case Kind::Polygons: return "CORNERS";
    case Kind::File: return "F.msh";
    case Kind::Real: break;
    }
    return "X";
}

std::string footerOf(const Command& command) {
    std::string footer;
    if (command.name.empty()) {
        footer = "Commands, each with a --help of its own:\n";
        for (const Command& each : namedCommands())
            footer += fmt::format("  d2t4 {:<10}{}\n", each.name, each.summary);
        footer += "\n";
    }
    return footer + "Exit status: 0 done, 1 a file or the display failed, 2 bad input, 3 diverged.";
}

CLI::Option* addFlag(CLI::App& app, const Option& option) {
    return app.add_option(flagOf(option.name), CLI::callback_t(), std::string(option.help))
        ->type_name(std::string(option.placeholder))
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

void declareFlags(CLI::App& app, const Command& command) {
    app.allow_extras();
    app.footer(footerOf(command));
    app.set_version_flag("--version", "d2t4 " D2T4_VERSION);
    if (!command.name.empty())
        app.add_flag("--json")
            ->description("Print JSON instead of a table")
            ->disable_flag_override();
    for (const Option& option : command.options)
        addFlag(app, option);
    if (!command.takesCase)
        return;
    app.add_option("CASE", CLI::callback_t(),
                   "A case file, a .msh file, or the name of a lesson or of an experiment in the "
                   "gallery.\nFlags override it.")
        ->type_name("");
    for (const Declaration& each : declarations())
        addFlag(app, {each.name, placeholderOf(each.kind), helpOf(each)})->group("Settings");
    for (const Option& option : {boundaryOption, regionOption, compareOption})
        addFlag(app, option)->group("Settings");
}

/// CLI11 gives a flag the next word, even if it ends in = or that word is another flag.
std::vector<std::string> withValuesApart(const std::vector<std::string>& words,
                                         const CLI::App& app) {
    const auto flagIn = [&app](const std::string& word) {
        return word.starts_with("--") ? app.get_option_no_throw(word.substr(0, word.find('=')))
                                      : nullptr;
    };
    std::vector<std::string> result;
    auto word = words.begin();
    for (; word != words.end() && *word != "--"; ++word) {
        result.push_back(*word);
        if (const CLI::Option* flag = flagIn(*word);
            flag == nullptr || flag->get_items_expected_max() == 0)
            continue;
        if (const std::size_t equals = word->find('='); equals == word->size() - 1) {
            result.back().pop_back();
            result.emplace_back();
        } else if (equals == std::string::npos && word + 1 != words.end() &&
                   flagIn(word[1]) != nullptr) {
            throw InputError(
                fmt::format("{0} needs a value before {1}. For an empty one, write {0}=.", *word,
                            flagIn(word[1])->get_name()));
        }
    }
    result.insert(result.end(), word, words.end());
    return result;
}

void refuseLeftovers(const CLI::App& app) {
    for (const std::string& word : app.remaining()) {
        if (word == "--")
            continue;
        if (!word.starts_with('-'))
            throw InputError(
                fmt::format("Did not expect {}. See {} --help.", inQuotes(word), app.get_name()));
        std::vector<std::string> flags;
        for (const CLI::Option* option : app.get_options())
            flags.push_back(option->get_name());
        const std::string flag = word.substr(0, word.find('='));
        const std::string nearest =
            suggestion(flag, std::vector<std::string_view>(flags.begin(), flags.end()));
        throw InputError(fmt::format("Unknown flag {}.{} See {} --help.", inQuotes(flag), nearest,
                                     app.get_name()));
    }
}

Arguments argumentsFrom(const CLI::App& app, const Command& command) {
    const auto valuesOf = [&app](auto name) { return app.get_option(flagOf(name))->results(); };
    Arguments arguments;
    arguments.json = !command.name.empty() && app.count("--json") > 0;
    for (const Option& option : command.options) {
        arguments.options[option.name] = valuesOf(option.name);
        if (std::ssize(arguments.texts(option)) > option.mostTimes)
            throw InputError(fmt::format("--{} can be given at most {}.", option.name,
                                         option.mostTimes == 1 ? "once" : "twice"));
    }
    if (!command.takesCase)
        return arguments;
    if (app.count("CASE") > 0)
        arguments.caseName = app.get_option("CASE")->results().front();
    for (const Declaration& each : declarations())
        for (const std::string& text : valuesOf(each.name)) {
            arguments.settings.add(each.key, each.parse(text));
            if (const auto warning = each.warningOn(text))
                printMessage(*warning);
        }
    for (const std::string& text : valuesOf(boundaryOption.name))
        arguments.settings.addToBoundary(text);
    for (const std::string& text : valuesOf(regionOption.name))
        arguments.settings.addToRegion(text);
    if (arguments.settings.has(Key::Mesh))
        arguments.settings.overlay(loadMeshFile(arguments.settings.formula(Key::Mesh)));
    for (const std::string& text : valuesOf(compareOption.name))
        arguments.compare.add(text);
    if (arguments.caseName)
        arguments.source = loadCaseOrLessonSource(*arguments.caseName);
    for (const std::string& warning : warningsOn(arguments.source))
        printMessage(fmt::format("{}: {}", inQuotes(*arguments.caseName), warning));
    const Settings& meshed = arguments.settings.givesDomain()
                                 ? arguments.settings
                                 : arguments.source.experiment.settings;
    // The table of a run has these, with the rest of the mesh's report.
    if (meshed.meshes().file && (command.name != "run" || arguments.json))
        std::ranges::for_each(meshed.meshes().file->parts().remarks, printMessage);
    return arguments;
}

/// Takes the command's name off the words. With none, it is the window.
Command takeCommand(std::vector<std::string>& words) {
    if (words.empty() || words.front().starts_with('-'))
        return windowCommand();
    for (const Command& command : namedCommands())
        if (command.name == words.front()) {
            words.erase(words.begin());
            return command;
        }
    std::error_code ignored;
    const std::string nearest = suggestion(words.front(), namesIn(namedCommands()));
    if (!nearest.empty() && !meansLesson(words.front()) &&
        !std::filesystem::exists(words.front(), ignored) &&
        words.front().find_first_of("./") == std::string::npos)
        throw InputError(
            fmt::format("There is no command {}.{}", inQuotes(words.front()), nearest));
    return windowCommand();
}

} // namespace

std::optional<std::string> Arguments::text(const Option& option) const {
    const std::vector<std::string> given = texts(option);
    return given.empty() ? std::nullopt : std::optional(given.front());
}

std::optional<std::int64_t> Arguments::wholeNumber(const Option& option, Interval limits) const {
    const auto given = text(option);
    if (!given)
        return std::nullopt;
    const std::string flag = flagOf(option.name);
    const double number = readNumber(flag, *given, {limits, NumberKind::Whole});
    if (const auto warning = thousandsWarning(flag, *given))
        printMessage(*warning);
    return static_cast<std::int64_t>(number);
}

std::optional<int> Arguments::choice(const Option& option,
                                     std::span<const std::string_view> names) const {
    const auto given = text(option);
    const auto index = given ? indexOf(*given, names) : std::nullopt;
    if (given && !index)
        throw InputError(fmt::format("--{} must be {}, not {}.{}", option.name, listed(names),
                                     inQuotes(*given), suggestion(*given, names)));
    return index;
}

bool Arguments::isTheCase(const Path& path) const {
    std::error_code missing;
    return caseName && std::filesystem::equivalent(path, *caseName, missing);
}

void Arguments::requireNotTheCase(const Option& option, const Path& path) const {
    std::error_code missing;
    for (const Settings* each : {&settings, &source.experiment.settings})
        if (std::filesystem::equivalent(path, each->meshes().path, missing))
            throw InputError(fmt::format("--{} would overwrite the mesh {}.", option.name,
                                         inQuotes(path.string())));
    if (isTheCase(path))
        throw InputError(
            fmt::format("--{} would overwrite the case {}.", option.name, inQuotes(path.string())));
}

std::optional<Path> Arguments::outputPath(const Option& option) const {
    const auto name = text(option);
    if (!name)
        return std::nullopt;
    requireNotTheCase(option, *name);
    constexpr std::array<std::string_view, 16> formats{"csv",  "toml", "json", "xlsx", "png", "jpg",
                                                       "jpeg", "svg",  "pdf",  "gif",  "mp4", "vtu",
                                                       "vtk",  "pvd",  "npy",  "h5"};
    if (const std::string extension = extensionOf(*name);
        indexOf(extension, formats) && option.placeholder.find(extension) == std::string::npos)
        printMessage(fmt::format("{} will not be a .{} file: --{} writes {}.", inQuotes(*name),
                                 extension, option.name, option.placeholder.substr(1)));
    return *name;
}

std::unique_ptr<OutputFile> Arguments::output(const Option& option, RunId id) const {
    if (!text(option))
        return nullptr;
    const Path path =
        id == RunId::A ? outputPath(option).value() : pathOf(text(option).value(), id);
    requireNotTheCase(option, path);
    return std::make_unique<OutputFile>(path);
}

void requireExtension(const Option& option, const Path& path,
                      const std::vector<std::string_view>& extensions) {
    if (!indexOf(fmt::format(".{}", extensionOf(path)), extensions))
        throw InputError(fmt::format("--{} needs a name that ends in {}, not {}.", option.name,
                                     listed(extensions), inQuotes(path.string())));
}

std::vector<std::string> Arguments::texts(const Option& option) const {
    const auto found = options.find(option.name);
    return found != options.end() ? found->second : std::vector<std::string>();
}

Case Arguments::experiment() const {
    Case result = source.experiment;
    result.settings.overlay(settings);
    result.view.figure = withFigureChanges(result.view.figure, texts(figureOption));
    result.compare = compare.appliedTo(result.compare);
    validate(result);
    if (settings.has(Key::Nx) && result.settings.domain() == Domain::MeshFile)
        printMessage("nx does not change a mesh file; refine does.");
    return result;
}

Exit dispatch(std::vector<std::string> words) {
    spareAddressSpace();
    Command command = takeCommand(words);
    if (command.takesCase)
        command.options.push_back(threadsOption);
    CLI::App app(std::string(command.summary),
                 command.name.empty() ? "d2t4" : "d2t4 " + std::string(command.name));
    declareFlags(app, command);
    words = withValuesApart(words, app);
    try {
        std::reverse(words.begin(), words.end()); // CLI11 reads from the back.
        app.parse(words);
    } catch (const CLI::Success& helpOrVersion) {
        app.exit(helpOrVersion);
        return Exit::Done;
    } catch (const CLI::ParseError& error) {
        throw InputError(fmt::format("{}. See {} --help.", error.what(), app.get_name()));
    }
    refuseLeftovers(app);
    const Arguments arguments = argumentsFrom(app, command);
    if (command.takesCase)
        setThreadCount(
            static_cast<int>(arguments.wholeNumber(threadsOption, {1, 1024}).value_or(0)));
    // A thread that finds no room for its stack would end the run.
    if (const std::size_t most = availableMemory() / (std::size_t{32} << 20);
        std::cmp_less(most, threadCount()))
        setThreadCount(std::max(1, static_cast<int>(most)));
    return command.run(arguments);
}

} // namespace d2t4
