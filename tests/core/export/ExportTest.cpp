#include "core/export/Csv.h"
#include "core/export/Vtu.h"
#include "tests/support/Checks.h"

#include <QTemporaryDir>

#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkNew.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLUnstructuredGridReader.h>

using namespace d2t4;
using namespace d2t4::testing;
namespace fs = std::filesystem;

namespace {

constexpr std::array exported{Field::Rho, Field::Jx, Field::Jy, Field::E};

void compareCell(vtkUnstructuredGrid& grid, vtkIdType id, const Run& run, Cell cell) {
    QCOMPARE(grid.GetCellType(id), VTK_TRIANGLE);
    for (int corner = 0; corner < 3; ++corner) {
        const double* point = grid.GetPoint(grid.GetCell(id)->GetPointId(corner));
        QVERIFY((Vec2{point[0], point[1]} == run.mesh().corners(cell)[corner]));
    }
    const Moments moments = run.momentsAt(cell);
    vtkCellData& data = *grid.GetCellData();
    for (const Field field : exported) {
        auto* array =
            vtkDoubleArray::SafeDownCast(data.GetArray(std::string(nameOf(field)).c_str()));
        QVERIFY(array != nullptr);
        QVERIFY(array->GetValue(id) == componentOf(moments, field));
    }
    const double* momentum = data.GetArray("momentum")->GetTuple3(id);
    QVERIFY((Vec2{momentum[0], momentum[1]} == moments.j));
    QCOMPARE(data.GetArray("type")->GetTuple1(id) == 0, cell.strip.side == Side::Left);
}

} // namespace

class ExportTest : public QObject {
    Q_OBJECT

    std::optional<QTemporaryDir> folder_;

    Path path(const char* name = "") const { return Path(folder_->path().toStdString()) / name; }
    std::ptrdiff_t fileCount() const { return std::distance(fs::directory_iterator(path()), {}); }

private Q_SLOTS:
    void init() { folder_.emplace(); }

    void fieldsCsvReadsBackAsTheState() {
        const Run run = runOf("model = 'acoustics'\nnx = 5\nlambda = 3", 7);
        OutputFile file(path("fields.csv"));
        writeFieldsCsv(file, run);
        file.commit();
        QVERIFY(contentsOf(file.path()).starts_with("x,y,type,rho,jx,jy,e\n"));
        const auto records = readCsv(file.path());
        QCOMPARE(std::ssize(records), run.mesh().cellCount());
        auto next = records.begin();
        run.mesh().forEachCell([&](Cell cell) {
            const CsvRecord& record = *next++;
            QVERIFY((Vec2{record.number("x"), record.number("y")} == run.mesh().centre(cell)));
            QVERIFY(record.text("type") == (cell.strip.side == Side::Left ? "left" : "right"));
            for (const Field field : exported)
                QVERIFY(record.number(std::string(nameOf(field))) ==
                        componentOf(run.momentsAt(cell), field));
        });
    }

    void vtuReadsBackAsTheState() {
        for (const char* nx : {"nx = 2", "nx = 3", "nx = 50"}) { // The last fills the write buffer.
            const Run run = runOf(std::string(nx) + "\nmodel = 'acoustics'\nlambda = 3", 7);
            OutputFile file(path("fields.vtu"));
            writeVtu(file, run, *run.experiment());
            file.commit();
            vtkNew<vtkXMLUnstructuredGridReader> reader;
            reader->SetFileName(file.path().c_str());
            reader->Update();
            vtkUnstructuredGrid& grid = *reader->GetOutput();
            QCOMPARE(grid.GetNumberOfCells(), run.mesh().cellCount());
            QVERIFY(grid.GetFieldData()->GetArray("TimeValue")->GetTuple1(0) == run.time());
            vtkIdType id = 0;
            run.mesh().forEachCell([&](Cell cell) { compareCell(grid, id++, run, cell); });
        }
    }

    void historyCsvLeavesEmptyWhatDoesNotExist() {
        constexpr std::string_view toml = "model = 'acoustics'\nevent = [{step = 3, s_e = 0}]";
        const Sample sample = measure(runOf(toml, 2));
        OutputFile file(path("history.csv"));
        HistoryCsv history(file, *runOf(toml).experiment());
        history.write(sample);
        history.write(measure(runOf(toml, 4)));
        file.commit();
        QVERIFY(contentsOf(file.path()).starts_with("step,time,"));
        const auto records = readCsv(file.path());
        QVERIFY(records.at(0).number("time") == sample.time);
        QVERIFY(records.at(0).number("jy_l2") == sample.error(Field::Jy).value().l2);
        QVERIFY(records.at(0).number("mass") == sample.totals.mass);
        QVERIFY(records.at(0).number("s_e") == sample.equation.parameters.sE);
        QVERIFY(records.at(1).text("rho_linf").empty() && records.at(1).text("zeta").empty());
    }

    void csvTextStaysText() {
        OutputFile file(path("row.csv"));
        CsvRow().add("=1+1").add("a,\"b\"").add(-0.1).add(std::nan("")).writeTo(file);
        file.commit();
        QCOMPARE(contentsOf(file.path()), "'=1+1,\"a,\"\"b\"\"\",-0.1,\n");
    }

    void fileAppearsWholeOrNotAtAll() {
        writeFile(path("kept"), "old");
        for (const char* name : {"kept", "new"}) {
            OutputFile abandoned(path(name));
            abandoned.write(std::string(100'000, 'x'));
            QCOMPARE(contentsOf(path("kept")), "old");
        }
        QCOMPARE(contentsOf(path("kept")), "old");
        QCOMPARE(fileCount(), 1);
        writeFile(path("kept"), "new");
        QCOMPARE(contentsOf(path("kept")), "new");
        QCOMPARE(fileCount(), 1);
    }

    void replacingKeepsLinksAndPermissions() {
        writeFile(path("real"), "old");
        const fs::perms owner = fs::perms::owner_read | fs::perms::owner_write;
        fs::permissions(path("real"), owner);
        fs::create_symlink(path("real"), path("link"));
        writeFile(path("link"), "new");
        QVERIFY(fs::is_symlink(path("link")));
        QCOMPARE(contentsOf(path("real")), "new");
        QVERIFY(fs::status(path("real")).permissions() == owner);
    }

    void badPathIsNamedOnOpening() {
        const auto refusal = [](const Path& bad) {
            return refusalOf<SystemError>([&] { const OutputFile file(bad); });
        };
        VERIFY_CONTAINS(refusal(path("no/a.csv")), "no/a.csv\": its folder does not exist");
        VERIFY_CONTAINS(refusal(path()), "it is a folder");
        VERIFY_CONTAINS(refusal(""), "the name is empty");
        VERIFY_CONTAINS(refusal(path() / std::string(300, 'a')), "too long");
        VERIFY_CONTAINS(refusalOf<SystemError>([&] { contentsOf(path("none")); }), "no such file");
        VERIFY_CONTAINS(refusalOf<SystemError>([&] { contentsOf(path()); }), "it is a folder");
        QCOMPARE(fileCount(), 0);
    }
};

REGISTER_TEST(ExportTest)
#include "ExportTest.moc"
