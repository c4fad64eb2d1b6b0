#include "core/study/PaperTables.h"
#include "tests/support/Checks.h"

using namespace d2t4;
using namespace d2t4::testing;

namespace {

Model modelOf(const CsvRecord& record) {
    return record.text("model") == "diffusion" ? Model::Diffusion : Model::Acoustics;
}

Field fieldOf(const CsvRecord& record) {
    const auto* name = std::find(fieldNames.begin(), fieldNames.end(), record.text("field"));
    return static_cast<Field>(name - fieldNames.begin());
}

} // namespace

class PaperTablesTest : public QObject {
    Q_OBJECT

    const std::vector<CsvRecord> records_ = readCsv(dataFile("paper-tables.csv"));
    const std::vector<PaperColumn> tables_ = computePaperTables();

private Q_SLOTS:
    void runsReproduceTheRecomputedErrors() {
        QCOMPARE(std::ssize(records_), 45);
        for (const CsvRecord& record : records_) {
            const Model model = modelOf(record);
            Run run({paperSettings(model, record.number("coefficient"),
                                   static_cast<int>(record.number("nx")))});
            run.advance(static_cast<int>(record.number("steps")));
            VERIFY_NEAR(valueOf(run.parameters(), rateKey(model)), record.number("rate"), 1e-9);
            const double error = measure(run).error(fieldOf(record)).value().relative.value();
            VERIFY_NEAR(error / record.number("recomputed"), 1, 1e-7);
        }
    }

    void tablesHoldThePrintedAndTheComputedValues() {
        int compared = 0;
        for (const PaperColumn& column : tables_)
            for (std::size_t row = 0; row < paperMeshes.size(); ++row)
                for (const CsvRecord& record : records_) {
                    if (modelOf(record) != column.model || fieldOf(record) != column.field ||
                        record.number("coefficient") != column.coefficient ||
                        record.number("nx") != paperMeshes[row])
                        continue;
                    QCOMPARE(column.printed[row], record.number("printed"));
                    VERIFY_NEAR(column.computed[row] / record.number("recomputed"), 1, 1e-7);
                    ++compared;
                }
        QCOMPARE(compared, 36);
    }

    void allButOneAgreeWithThePaper() {
        for (const PaperColumn& column : tables_) {
            VERIFY_NEAR(column.computedOrder(), column.printedOrder, 0.01);
            for (int row = 0; row < 3; ++row) {
                const bool known = &column == &tables_.front() && row == 1;
                QVERIFY(verdictOn(column, row) ==
                        (known ? Verdict::KnownDifference : Verdict::Agrees));
            }
        }
    }

    void aWrongValueDiffers() {
        PaperColumn column = tables_.front();
        for (int row = 0; row < 3; ++row) {
            column.computed[row] *= 1.03;
            QVERIFY(verdictOn(column, row) == Verdict::Differs);
        }
    }
};

REGISTER_TEST(PaperTablesTest)
#include "PaperTablesTest.moc"
