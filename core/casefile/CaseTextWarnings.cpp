#include "core/base/Words.h"
#include "core/casefile/CaseLines.h"
#include "core/casefile/CaseText.h"
#include "core/files/Encoding.h"
#include "core/formula/Number.h"
#include "core/toml/TomlEditor.h"

#include <fmt/format.h>

namespace d2t4 {
namespace {

/// A sentence if double quotes have turned the \r of TeX's \rho, or the like, into a control code.
std::optional<std::string> texWarning(std::string_view typed) {
    if (!typed.starts_with('"'))
        return std::nullopt;
    for (auto at = typed.find('\\'); at != std::string_view::npos; at = typed.find('\\', at + 2))
        for (const std::string_view command :
             {"\\beta", "\\bar", "\\frac", "\\rho", "\\right", "\\nabla", "\\nu$", "\\nu ", "\\tau",
              "\\theta", "\\times"})
            if (typed.substr(at).starts_with(command))
                return fmt::format("In double quotes, the {} of {} is a control code. Put the text "
                                   "between ''' and ''' to keep its backslashes.",
                                   command.substr(0, 2),
                                   command.substr(0, command.find_first_of("$ ")));
    return std::nullopt;
}

} // namespace

std::vector<std::string> warningsOn(const CaseSource& source) {
    std::vector<std::string> warnings;
    if (!source.bytes)
        return warnings;
    if (source.meshFileIsNewer)
        warnings.push_back(
            fmt::format("The case holds its own copy of {}, and that file has changed since. To "
                        "use the file, choose it again in the list of domains, or give --mesh.",
                        inQuotes(source.experiment.settings.formula(Key::Mesh))));
    TomlEditor editor(decodeText(*source.bytes));
    const auto note = [&](const TomlEditor::Assignment& line, const auto& warning) {
        constexpr std::size_t most = 3;
        if (warning && warnings.size() < most)
            warnings.push_back(
                fmt::format("line {}: {}", editor.lineNumberAt(line.line.begin), *warning));
    };
    const auto noteCount = [&](const TomlEditor::Assignment* line) {
        if (line == nullptr)
            return;
        std::string typed(editor.textOf(line->value));
        std::erase_if(typed, [](char sign) { return sign == '"' || sign == '\''; });
        note(*line, thousandsWarning(line->key, typed));
    };
    for (const Declaration& each : declarations()) {
        const TomlEditor::Assignment* line = editor.top().find(each.name);
        if (each.kind == Kind::Integer)
            noteCount(line);
        else if (each.kind == Kind::Formula && line != nullptr)
            note(*line, each.warningOn(source.experiment.settings.formula(each.key)));
    }
    for (const char* key : {"title", "text"})
        if (const TomlEditor::Assignment* line = editor.top().find(key))
            note(*line, texWarning(editor.textOf(line->value)));
    noteCount(editor.table("view").find(resumeStepKey));
    for (TomlEditor::Table* event : editor.list("event"))
        noteCount(event->find("step"));
    return warnings;
}

} // namespace d2t4
