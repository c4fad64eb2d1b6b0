#include "app/Command.h"
#include "core/io/Json.h"

#include <fmt/core.h>

namespace d2t4 {
namespace {

void print(const PaperColumn& column) {
    const Declaration& model = declarationOf(Key::Model);
    fmt::print("Table {}: {}, {} = {:g}, relative error of {}\n", column.table,
               model.choices[static_cast<int>(column.model)],
               declarationOf(coefficientKey(column.model)).name, column.coefficient,
               nameOf(column.field));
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

Exit verify(const Arguments& arguments) {
    const std::vector<PaperColumn> tables = computePaperTables();
    std::map<Verdict, int> counts;
    for (const PaperColumn& column : tables)
        for (int row = 0; row < static_cast<int>(paperMeshes.size()); ++row)
            ++counts[verdictOn(column, row)];

    if (arguments.json) {
        fmt::print("{}", toJson(tables));
    } else {
        for (const PaperColumn& column : tables)
            print(column);
        fmt::print("{} of {} printed errors agree within 1 %.\n", counts[Verdict::Agrees],
                   tables.size() * paperMeshes.size());
        if (counts[Verdict::KnownDifference] > 0)
            fmt::print("The known difference is not explained: a separate implementation of the "
                       "scheme gives our value too.\n");
    }
    if (counts[Verdict::Differs] == 0)
        return Exit::Done;
    fmt::print(stderr, "d2t4: {} values differ from the paper's.\n", counts[Verdict::Differs]);
    return Exit::Failed;
}

} // namespace

Command verifyCommand() {
    return {
        "verify", "Compute the paper's four tables, beside the printed values.", false, {}, verify};
}

} // namespace d2t4
