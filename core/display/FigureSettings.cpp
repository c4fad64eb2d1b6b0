#include "core/display/FigureSettings.h"

#include "core/base/Errors.h"
#include "core/base/Overloaded.h"
#include "core/base/Words.h"

#include <fmt/format.h>

namespace d2t4 {

std::vector<FigurePanel> allFigurePanels() {
    std::vector<FigurePanel> panels{ViewedFields()};
    for (int i = 0; i < std::ssize(fieldNames); ++i)
        panels.emplace_back(static_cast<Field>(i));
    for (int i = 0; i < std::ssize(plotKindNames); ++i)
        panels.emplace_back(static_cast<PlotKind>(i));
    return panels;
}

std::string_view nameOfPanel(const FigurePanel& panel) {
    return std::visit(
        Overloaded{[](ViewedFields) { return std::string_view("picture"); },
                   [](Field field) { return nameOf(field); },
                   [](PlotKind kind) { return plotKindNames[static_cast<int>(kind)]; }},
        panel);
}

FigurePanels panelsNamed(std::span<const std::string> names) {
    const std::vector<FigurePanel> all = allFigurePanels();
    std::vector<std::string_view> known(all.size());
    std::ranges::transform(all, known.begin(), nameOfPanel);
    FigurePanels panels(std::initializer_list<FigurePanel>{});
    for (const std::string& name : names) {
        const auto index = indexOf(name, known);
        if (!index)
            throw InputError(
                fmt::format("A panel must be {}, not {}.", listed(known), inQuotes(name)));
        if (panels.contains(all[*index]))
            throw InputError(fmt::format("The panel {} is named twice.", inQuotes(name)));
        panels.add(all[*index]);
    }
    if (names.empty())
        throw InputError("A figure needs at least one panel.");
    return panels;
}

} // namespace d2t4
