#include "app/Command.h"
#include "core/d2t4/Export.h"

#include <fmt/core.h>

namespace d2t4 {
namespace {

void print(const PaperColumn& column) {
    fmt::print("Table {}: {}, {} = {:g}, relative error of {}\n", column.table,
               descriptionOf(column.model).name, declarationOf(coefficientKey(column.model)).name,
               column.coefficient, nameOf(column.field));
    fmt::print("  {:>5} {:>8} {:>11} {:>11}\n", "nx", declarationOf(rateKey(column.model)).name,
               "printed", "computed");
    constexpr std::array remarks{"", "  known difference", "  DIFFERS"};
    for (int row = 0; row < static_cast<int>(paperMeshes.size()); ++row)
        fmt::print("  {:>5} {:>8.4f} {:>11.{}e} {:>11.3e}{}\n", paperMeshes[row], column.rates[row],
                   column.printed[row], column.model == Model::Diffusion ? 2 : 3,
                   column.computed[row], remarks[static_cast<int>(verdictOn(column, row))]);
    fmt::print("  {:>5} {:>8} {:>11.2f} {:>11.2f}\n\n", "order", "", column.printedOrder,
               column.computedOrder());
}

void print(std::span<const PublishedValue> values) {
    fmt::print("\nBeyond the paper: published values, on meshes\n");
    for (std::string_view source; const PublishedValue& value : values) {
        if (std::exchange(source, value.source) != value.source)
            fmt::print("\nFrom {}\n  {:<10} {:<18} {:>3} {:>10} {:>10} {:>8}\n", source, "", "",
                       "nx", "published", "computed", "off by");
        fmt::print("  {:<10} {:<18} {:>3} {:>10.7g} {:>10.6g} {:>6.2f} %{}\n", value.problem,
                   value.quantity, value.nx, value.published, value.computed,
                   100 * (value.computed / value.published - 1), value.agrees() ? "" : "  DIFFERS");
    }
    fmt::print("\n{} of {} published values agree within 0.5 %.\n",
               std::ranges::count_if(values, &PublishedValue::agrees), values.size());
}

Exit verify(const Arguments& arguments) {
    const std::vector<PaperColumn> tables = computePaperTables();
    const std::vector<PublishedValue> published = computePublishedValues();
    std::map<Verdict, int> counts;
    for (const PaperColumn& column : tables)
        for (int row = 0; row < static_cast<int>(paperMeshes.size()); ++row)
            ++counts[verdictOn(column, row)];

    if (arguments.json) {
        fmt::print("{}", toJson(tables, published));
    } else {
        for (const PaperColumn& column : tables)
            print(column);
        fmt::print("{} of {} printed errors agree within 1 %.\n", counts[Verdict::Agrees],
                   tables.size() * paperMeshes.size());
        if (counts[Verdict::KnownDifference] > 0)
            fmt::print("The known difference is not explained: a separate implementation of the "
                       "scheme gives our value too.\n");
        print(published);
    }
    counts[Verdict::Differs] +=
        static_cast<int>(std::ranges::count(published, false, &PublishedValue::agrees));
    if (counts[Verdict::Differs] == 0)
        return Exit::Done;
    fmt::print(stderr, "d2t4: {} values differ from the published ones.\n",
               counts[Verdict::Differs]);
    return Exit::Failed;
}

} // namespace

Command verifyCommand() {
    return {"verify",
            "Compute the paper's four tables, and published values on meshes.",
            verify,
            {},
            false};
}

} // namespace d2t4
