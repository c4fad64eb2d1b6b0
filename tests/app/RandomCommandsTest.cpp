// Gives the program random cases and commands. D2T4_SEED is the first case's seed, and D2T4_CASES
// the number of cases. A failure names its seed, which repeats it alone with D2T4_CASES=1.

#include "core/casefile/CaseFile.h"
#include "core/settings/DomainShape.h"
#include "tests/support/MeshFiles.h"
#include "tests/support/Terminal.h"

#include <QJsonArray>

using namespace d2t4;
using namespace d2t4::testing;

namespace {

class CaseMaker {
public:
    explicit CaseMaker(unsigned seed) : random_(seed) {}

    bool chance(double share) { return random_.real(0, 1) < share; }
    int whole(int low, int high) { return random_.whole(low, high); }
    QString pick(const QStringList& choices) {
        return choices[whole(0, static_cast<int>(choices.size()) - 1)];
    }
    template <std::size_t Count>
    QString pickName(const std::array<std::string_view, Count>& names) {
        return QString::fromStdString(std::string(names[whole(0, Count - 1)]));
    }

    QString text() {
        sound_ = chance(0.5);
        isLarge = chance(0.08); // Enough cells to be shared among threads.
        steps_ = isLarge ? whole(1, 6) : whole(0, 40);
        QString toml = domain();
        toml += physics();
        if (chance(0.3))
            toml += "[compare]\n" + pick({"lattice = 'squares'\n", "lattice = 'hexagons'\n",
                                          "s_e = 1.3\n", "lambda = 2.5\n", "alpha = 0.2\n",
                                          isFile_ ? "refine = 1\n" : "nx = 7\n", "capacity = 2\n"});
        toml += view();
        for (int step = 0, count = whole(0, 8); count > 0; --count) {
            step = chance(0.5) ? step : whole(step, steps_);
            toml += QString("[[event]]\nstep = %1\n").arg(step) + event() + '\n';
        }
        return toml;
    }

    bool isLarge = false;
    bool hasProbe = false;
    bool hasProfile = false;

private:
    QString number(double low, double high) {
        return QString::number(random_.real(low, high), 'f', 3);
    }
    QString sometimes(double share, const QString& line) {
        return chance(share) ? line + '\n' : "";
    }

    QString point() {
        const Box box = shape_->bounds();
        for (;;) {
            const double x = std::round(1000 * random_.real(box.low.x, box.high.x)) / 1000;
            const double y = std::round(1000 * random_.real(box.low.y, box.high.y)) / 1000;
            if (shape_->contains({x, y}))
                return QString("[%1, %2]").arg(x).arg(y);
        }
    }
    QString points(int count) {
        QStringList list;
        while (list.size() < count)
            list << point();
        return "[" + list.join(", ") + "]";
    }

    QString domain() {
        const QString name = pick({"rectangle", "rectangle", "channel", "triangle", "hexagon",
                                   "disc", "l_shape", "polygon", "file"});
        isFile_ = name == "file";
        isPeriodic_ = name == "rectangle";
        QString toml = "domain = '" + name + "'\n";
        if (name == "polygon")
            toml += "outline = [[0, 0], [1.5, 0], [1.5, 1], [0, 1]]\n"
                    "holes = [[[0.7, 0.2], [0.72, 0.2], [0.72, 0.8], [0.7, 0.8]]]\n";
        shape_.emplace(isFile_ ? caseOn(squareMesh(2)).settings
                               : parseCase(toml.toStdString()).settings);
        if (isFile_)
            return QString("mesh = 'square.msh'\nrefine = %1\n").arg(isLarge ? 6 : whole(0, 1));
        toml += QString("nx = %1\n").arg(isLarge ? whole(180, 240) : whole(2, 14));
        return toml + "lattice = '" + pick({"triangles", "triangles", "squares", "hexagons"}) +
               "'\n";
    }

    QString physics() {
        QString toml =
            QString("steps = %1\n").arg(steps_) + (sound_ ? "model = 'acoustics'\n" : "");
        // Now and then a rate is unstable.
        toml += "s_e = " + number(0.3, chance(0.1) ? 3 : 2) + '\n';
        toml += sometimes(sound_ ? 0 : 0.7, "s_j = " + number(0.1, 2));
        toml += sometimes(0.2, "alpha = " + number(-2.9, 1.1));
        toml += sometimes(
            isFile_ ? 1 : 0.6,
            "rho = '" + pick({"0", "x*y", "x > 0.4", "exp(-40*((x-0.5)^2 + (y-0.4)^2))"}) + "'");
        if (toml.contains("rho") || isPeriodic_) {
            toml += sometimes(0.4, pick({"walls = 'fixed'", "walls = 'fixed'\nwall_value = 'y'",
                                         "walls = 'open'\nadmittance = 0.6"}));
            toml += sometimes(0.15, "conductivity = '1/(1 + 3*(x > 0.5))'");
            toml += sometimes(0.15, "capacity = '1 + y^2'");
            toml += sometimes(0.15, "forcing = 'sin(2*pi*y)'\nfrequency = 0.5");
            toml += sometimes(0.1, "exact = 'x*exp(-t)'");
        }
        return toml + sometimes(isPeriodic_ ? 0.15 : 0, "open_borders = 0.2");
    }

    QString view() {
        QString toml = "[view]\nfield = '" + pickName(fieldNames) + "'\n";
        for (const QString key : {"split", "arrows", "contours", "surface", "types", "bipoints",
                                  "path", "inspect", "relative_error", "naive"})
            toml += sometimes(0.12, key + " = true");
        toml += sometimes(0.3, "source = '" + pickName(sourceNames) + "'");
        toml += sometimes(0.3, "range = '" + pickName(rangeRuleNames) + "'");
        toml += sometimes(0.2, "zoom = " + number(0.5, 9));
        toml += "map_measure = 'decay_rate'\n[figure]\nwidth = 480\nheight = 320\n[plots]\n";
        toml += isFile_ ? "study_meshes = [0, 1]\n" : "study_meshes = [4, 8]\n";
        toml += sometimes(0.5, "study_hold = 'rates'");
        toml += sometimes(0.2, "error_zoom = [[0.1, 1e-5], [0.5, 1]]");
        toml += sometimes(0.2, "wave_size = " + number(0, 2));
        return toml + sometimes(0.2, "pinned = ['nx = 5\tsteps = 9']")
                          .replace('\t', '\n')
                          .replace("'", "'''");
    }

    QString event() {
        switch (whole(0, 10)) {
        case 0: return "s_e = " + number(0.5, 2.1);
        case 1: return "pulse = " + point();
        case 2:
            return "wall = " + points(whole(1, 3)) +
                   sometimes(0.3, "\nwalls = 'fixed'\nwall_value = 1");
        case 3: return "erase = " + points(2) + "\nradius = 0.1";
        case 4: return "source = " + point() + (sound_ ? "\nfrequency = 1" : "");
        case 5: return "source = " + points(2) + "\nfrequency = 0.7";
        case 6: return "paint = " + points(2) + "\nconductivity = 0.2";
        case 7: return "disc = " + point() + "\nradius = 0.2\nindex = 1.5";
        case 8: hasProfile = true; return "profile = " + points(2);
        default: hasProbe = true; return "probe = " + point();
        }
    }

    Random random_;
    std::optional<DomainShape> shape_;
    bool sound_ = false;
    bool isFile_ = false;
    bool isPeriodic_ = false;
    int steps_ = 0;
};

int fromEnvironment(const char* name, int otherwise) {
    return qEnvironmentVariableIsSet(name) ? qEnvironmentVariableIntValue(name) : otherwise;
}

} // namespace

class RandomCommandsTest : public QObject {
    Q_OBJECT

    Terminal terminal_;
    int accepted_ = 0;
    int cases_ = 0;

    /// Every command ends with a documented status, and says why if that is not success.
    Reply call(const QString& line) {
        Reply reply = terminal_.d2t4(line + " --json");
        const QStringList said = QString::fromStdString(reply.err).split('\n', Qt::SkipEmptyParts);
        const bool isOurs = std::ranges::all_of(
            said, [](const QString& each) { return each.startsWith("d2t4: "); });
        const QJsonArray listed = reply.json()["warnings"].toArray();
        const bool agrees =
            reply.out.empty() ||
            std::ranges::equal(said, listed, [](const QString& each, const auto& entry) {
                return each == "d2t4: " + entry.toString();
            });
        if (reply.status < 0 || reply.status > 3 || !isOurs ||
            (reply.status != 0 && said.isEmpty()) || !agrees ||
            reply.err.find("std::") != std::string::npos)
            QTest::qFail(qPrintable(QString("d2t4 %1 gave status %2 and said:\n%3")
                                        .arg(line)
                                        .arg(reply.status)
                                        .arg(reply.err.c_str())),
                         __FILE__, __LINE__);
        return reply;
    }

    bool exists(const QString& name) const { return terminal_.files().contains(name); }

    void requireSame(const QString& first, const QString& again, const QString& how) {
        const auto bytesOf = [this](const QString& name) {
            return exists(name) ? contentsOf(terminal_.path(qPrintable(name))) : "missing";
        };
        QVERIFY2(bytesOf(first) == bytesOf(again),
                 qPrintable(QString("%1 differs from %2 after d2t4 %3").arg(again, first, how)));
    }

private Q_SLOTS:
    void everySavedFileReopensToTheSameNumbers_data() {
        QTest::addColumn<int>("seed");
        const int first = fromEnvironment("D2T4_SEED", 1);
        for (int seed = first; seed < first + fromEnvironment("D2T4_CASES", 24); ++seed)
            QTest::addRow("seed %d", seed) << seed;
    }

    void everySavedFileReopensToTheSameNumbers() {
        QFETCH(int, seed);
        CaseMaker maker(seed);
        terminal_.useNewFolder(Terminal::Display::Inherited);
        writeFile(terminal_.path("square.msh"), meshFileOf(squareMesh(4, 0.2, seed)));
        writeFile(terminal_.path("case.toml"), maker.text().toStdString());
        const auto threads = [&] { return QString(" --threads %1").arg(maker.whole(1, 6)); };

        QStringList tables{"history"};
        if (maker.hasProbe)
            tables << "probes";
        if (maker.hasProfile)
            tables << "profile";
        const auto tableFlags = [&](const QString& prefix) {
            QString flags = " --fields " + prefix + "fields.csv";
            for (const QString& name : tables)
                flags += QString(" --%1 %2%1.csv").arg(name, prefix);
            return flags;
        };
        const QString plot =
            maker.pick({"error", "totals", maker.hasProbe ? "probes" : "error", "eigenvalues",
                        "decay", "wave_speed", "flux", maker.isLarge ? "radius" : "convergence"});
        const QString saved = maker.pick({"s.toml", "s.toml", "s.vtu", "s.png", "s.pdf", "s.svg"});
        const bool isFigure = saved != "s.toml" && saved != "s.vtu";
        QString line =
            "run case.toml" + tableFlags("") + " --plot " + plot + "=plot.csv" + threads();
        if (saved == "s.vtu")
            call("run case.toml --fields s.vtu --series series.pvd --every 20");
        else
            line += (isFigure ? " --image " : " --save ") + saved;
        if (isFigure && maker.chance(0.5))
            line += " --figure panels=picture," + plot;
        if (isFigure && maker.chance(0.2))
            line += " --video film.png";
        ++cases_;
        const Reply first = call(line);
        if (first.status == 2)
            return;
        ++accepted_;

        if (exists(saved)) {
            const QString again = "run " + saved + tableFlags("again_") + " --plot " + plot +
                                  "=again_plot.csv" +
                                  (saved == "s.png" ? " --image again_s.png" : "") + threads();
            call(again);
            for (const QString& name : terminal_.files())
                if (name.endsWith(".csv") && !name.startsWith("again_"))
                    requireSame(name, "again_" + name, line + ", then " + again);
            if (saved == "s.png")
                requireSame(saved, "again_s.png", line + ", then " + again);
        }
        if (!maker.isLarge)
            call(maker.pick({"converge case.toml --out c.csv", "analyze case.toml",
                             "sweep case.toml --vary s_e=1:2.2:3 --vary alpha=-2:0:2"}) +
                 threads());
    }

    /// Or the driver would be testing only the refusals.
    void mostCasesAreAccepted() { QVERIFY(cases_ < 10 || 4 * accepted_ >= 3 * cases_); }
};

REGISTER_TEST(RandomCommandsTest)
#include "RandomCommandsTest.moc"
