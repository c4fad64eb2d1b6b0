#include "core/casefile/CaseFile.h"
#include "core/files/Files.h"
#include "tests/support/Checks.h"
#include "tests/support/Terminal.h"

#include <QRegularExpression>

using namespace d2t4;
using namespace d2t4::testing;

/// Figures, as programs other than ours read them.
class FigureCommandTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void init() { terminal_.useNewFolder(Terminal::Display::Inherited); }

    void outsideReadersDrawThemLikeThePng_data() {
        QTest::addColumn<QString>("flags");
        QTest::addColumn<int>("bitmaps");
        QTest::newRow("four panels")
            << "--model acoustics --nx 8 --figure panels=rho,jx,jy,error" << 0;
        QTest::newRow("a mesh, compared") << "--domain disc --nx 6 --compare nx=9" << 0;
        QTest::newRow("too fine for paths") << "--nx 200" << 1;
        QTest::newRow("the map") << "--nx 6 --figure panels=map" << 2;
        QTest::newRow("a medium, and eigenvalues")
            << "--nx 8 --steps 5 --model acoustics --capacity 1+(x>1) --open-borders 0.2 --figure "
               "panels=rho,eigenvalues"
            << 1;
    }

    void outsideReadersDrawThemLikeThePng() {
        QFETCH(QString, flags);
        QFETCH(int, bitmaps);
        for (const char* name : {"f.png", "f.pdf", "f.svg"})
            run("run " + flags +
                " --figure unit=mm --figure dpi=254 --figure typeface=serif --image " + name);
        run("run f.pdf --figure pdf_a=true --image a.pdf");
        call("pdftoppm -r 254 -png -singlefile f.pdf pdf");
        call("pdftoppm -r 254 -png -singlefile a.pdf pdfa");
        call("rsvg-convert -d 254 -p 254 f.svg -o svg.png");
        for (const char* drawn : {"pdf.png", "pdfa.png", "svg.png"}) {
            // Both are shrunk, since renderers smooth their lines differently.
            const std::string script =
                "a, b = (Image.open(n).convert('RGB').crop((0, 0, "
                "*Image.open('f.png').size)).reduce(10) for n in ('f.png', '" +
                std::string(drawn) +
                "'))\nd = numpy.abs(numpy.asarray(a, int) - numpy.asarray(b, "
                "int))\nprint(d.mean(), numpy.percentile(d, 99), numpy.asarray(a).std())";
            const QStringList numbers = python(script).split(' ');
            QVERIFY2(numbers[0].toDouble() < 2 && numbers[1].toDouble() < 25 &&
                         numbers[2].toDouble() > 20,
                     qPrintable(numbers.join(' ')));
        }
        QCOMPARE(call("pdfimages -list f.pdf").count(QRegularExpression("\\n +1 +\\d+ image")),
                 bitmaps);
        QCOMPARE(QString::fromStdString(contentsOf(terminal_.path("f.svg"))).count("<image"),
                 bitmaps);
    }

    void pdfAHasNoTransparencyAndNoCase() {
        const QString figure = "run --domain disc --nx 6 --steps 5 --capacity 1+(x>0) --walls open "
                               "--figure panels=rho,eigenvalues --image f.pdf --figure pdf_a=";
        const QRegularExpression translucent(R"(/(CA|ca) 0|/SMask \d)");
        for (const bool pdfA : {false, true}) {
            run(figure + (pdfA ? "true" : "false"));
            QCOMPARE(
                QString::fromLatin1(QByteArray::fromStdString(contentsOf(terminal_.path("f.pdf"))))
                    .contains(translucent),
                !pdfA);
            QCOMPARE(call("pdfdetach -list f.pdf").contains("d2t4_case.toml"), !pdfA);
            QCOMPARE(call("pdfinfo -meta f.pdf").contains("pdfaid:conformance"), pdfA);
            QVERIFY(call("pdftotext f.pdf -").contains("density"));
        }
    }

    void anSvgKeepsTheSpacesOfEachText() {
        run("run --image f.svg");
        QCOMPARE(python("import xml.dom.minidom as x\nprint({t.getAttribute('xml:space') for t in "
                        "x.parse('f.svg').getElementsByTagName('text')})"),
                 "{'preserve'}");
    }

    void wallsWithOneRuleShareATag() {
        QString flags = "run --domain polygon --outline \"0,0; 2,0; 2,1; 1,1; 1,2; 0,2\" --nx 4 "
                        "--steps 0 --boundary side6.walls=fixed --boundary side6.wall_value=7";
        for (int side = 1; side <= 5; ++side)
            flags += QString(" --boundary side%1.walls=open").arg(side);
        run(flags + " --image f.pdf");
        const QString text = call("pdftotext f.pdf -");
        QVERIFY2(text.count("open") == 1 && text.contains("open on 5 walls") &&
                     text.count(QRegularExpression("ρ ?= ?7")) == 1,
                 qPrintable(text));
    }

    void noSeamShowsBetweenTheCells() {
        writeFile(terminal_.path("c.toml"),
                  "rho = '0.9 + 0.05*sin(2*pi*y)'\nview = { edges = false, colours = 'blue_red', "
                  "manual_range = [-1, 1] }\n"
                  "[figure]\nunit = 'mm'\ntitle = false\ncaption = false\ncolour_bar = "
                  "false\naxis_labels = false");
        run("run c.toml --image f.pdf");
        run("run c.toml --image f.svg");
        for (const QString dpi : {"96", "400"}) {
            call("pdftoppm -r " + dpi + " -png -singlefile f.pdf pdf");
            call("rsvg-convert -d " + dpi + " -p " + dpi + " f.svg -o svg.png");
            // The field's green is below 75 everywhere, and the page's is 255.
            for (const std::string drawn : {"pdf.png", "svg.png"})
                QVERIFY(python("print(numpy.asarray(Image.open('" + drawn +
                               "').convert('RGB'))[40:-40, 40:-40, 1].max())")
                            .toInt() < 75);
        }
    }

    void sizesInMillimetresAreRight() {
        for (const char* name : {"f.png", "f.pdf", "f.svg"})
            run(QString("run --figure unit=mm --figure width=85 --figure height=60.5 --figure "
                        "dpi=600 --figure type_size=9 --image ") +
                name);
        const auto page =
            QRegularExpression(R"(Page size: +([\d.]+) x ([\d.]+))").match(call("pdfinfo f.pdf"));
        VERIFY_NEAR(page.captured(1).toDouble() * 25.4 / 72, 85, 0.001);
        VERIFY_NEAR(page.captured(2).toDouble() * 25.4 / 72, 60.5, 0.001);
        call("rsvg-convert -d 254 -p 254 f.svg -o svg.png");
        QCOMPARE(python("print(Image.open('svg.png').size)"), "(850, 605)");
        QCOMPARE(python("f = Image.open('f.png')\nprint(f.size, round(f.info['dpi'][0]))"),
                 "(2008, 1429) 600");
        // Poppler gives whole numbers, so it is asked for ten times the size.
        QVERIFY(call("pdftohtml -xml -zoom 10 -noroundcoord -stdout -i f.pdf")
                    .contains(QRegularExpression(R"re(<fontspec id="0" size="(27|90)")re")));
    }

    void aTitleFullOfMarkupStaysText() {
        const QString title = R"(<b>a_b</b> & $x^2$ \n ]]> "q" (z)";
        writeFile(terminal_.path("c.toml"), "title = '" + title.toStdString() + "'");
        run("run c.toml --image f.pdf");
        run("run c.toml --image f.svg");
        const QString text = call("pdftotext f.pdf -");
        QVERIFY2(text.contains(title) && text.contains("density") && text.contains("κ = 0.001"),
                 qPrintable(text));
        const QString elements =
            python("import xml.dom.minidom as x\nprint(''.join(t.firstChild.data for t in "
                   "x.parse('f.svg').getElementsByTagName('text')))");
        QVERIFY2(elements.contains(title) && elements.contains("density"), qPrintable(elements));
    }

    void figuresReopenAndBadOnesSayWhy() {
        run("run --model acoustics --nx 7 --steps 9 --figure panels=jx,totals --figure unit=mm "
            "--image f.png");
        const Case wanted = loadCase(terminal_.path("f.png"));
        QCOMPARE(wanted.view.figure.panels.size(), 2U);
        for (const char* name : {"f.pdf", "f.svg"}) {
            run(QString("run f.png --image ") + name);
            QVERIFY(loadCase(terminal_.path(name)) == wanted);
            const std::string bytes = contentsOf(terminal_.path(name));
            writeFile(terminal_.path(name), bytes.substr(0, 700));
            VERIFY_CONTAINS(terminal_.d2t4(QString("run ") + name).err, "damaged or cut short");
        }
        writeFile(terminal_.path("other.svg"), "<svg xmlns='http://www.w3.org/2000/svg'/>");
        VERIFY_CONTAINS(terminal_.d2t4("run other.svg").err, "carries no case");
    }

    void aTransparentFigureIsClearAroundTheField() {
        writeFile(terminal_.path("raised.toml"), "view.surface = true");
        for (const QString name : {"", "raised.toml"}) {
            run("run " + name + " --figure transparent=true --size 600x400 --image f.png");
            QCOMPARE(python("f = Image.open('f.png')\nprint(f.getpixel((0, 0))[3], "
                            "f.getpixel((560, 330))[3], f.getpixel((280, 170))[3])"),
                     "0 0 255");
        }
    }

    void everyPlotIsWrittenAsAFigureAndAsData() {
        writeFile(
            terminal_.path("c.toml"),
            "nx = 6\nevent = [{ step = 0, probe = [0.4, 0.3], profile = [[0, 0.3], [1, 0.3]] }]");
        QString flags = "run c.toml";
        for (const std::string_view name : plotKindNames)
            flags += QString(" --plot %1=%1.pdf --plot %1=%1.csv").arg(name.data());
        run(flags);
        for (const std::string_view name : plotKindNames) {
            QVERIFY(readCsv(terminal_.path((std::string(name) + ".csv").c_str())).size() >= 6);
            QVERIFY(call(QString("pdftotext %1.pdf -").arg(name.data()))
                        .contains(QRegularExpression("Diffusion|Table")));
            call(QString("pdftoppm -r 20 %1.pdf drawn").arg(name.data()));
        }
        VERIFY_NEAR(
            readCsv(terminal_.path("error.csv")).back().number("linf"),
            terminal_.d2t4("run c.toml --json").json().value("errors")["rho"]["linf"].toDouble(),
            1e-16);
        run("converge --meshes 6,12 --hold rates --image study.pdf");
        QVERIFY(call("pdftotext study.pdf -").contains("holding"));
        call("pdftoppm -r 20 study.pdf drawn");
    }

    void whatCannotBeSetIsRefused() {
        const auto refusal = [&](const QString& flags) {
            return terminal_.d2t4("run --image f.png " + flags).err;
        };
        VERIFY_CONTAINS(refusal("--figure colour=red"), "no key \"colour\"");
        VERIFY_CONTAINS(refusal("--figure panels=rho,heat"), "not \"heat\"");
        VERIFY_CONTAINS(refusal("--figure unit=mm --figure width=20 --figure type_size=30"),
                        "the type smaller");
        VERIFY_CONTAINS(refusal("--figure unit=mm --figure dpi=2400"), "at most 8192 pixels");
        VERIFY_CONTAINS(refusal("--figure panels=error --rho x"), "no exact solution");
        VERIFY_CONTAINS(refusal("--plot error"), "NAME=FILE");
        QVERIFY(terminal_.files().isEmpty());
    }

    void oneCommandRemakesThePaper() {
        run("paper --out p");
        QCOMPARE(terminal_.files("p").size(), 4 * 2 + 4 * 3);
        QCOMPARE(readCsv(terminal_.path("p/figure-5.csv")).size(), 36U);
        QCOMPARE(readCsv(terminal_.path("p/figure-8.csv")).size(), 1600U);
        VERIFY_NEAR(readCsv(terminal_.path("p/table-2.csv")).front().number("error"), 1.330e-2,
                    5e-6);
        VERIFY_CONTAINS(contentsOf(terminal_.path("p/table-1.tex")),
                        R"($40$ & $4.82\times 10^{-4}$ & $4.82\times 10^{-4}$)");
        QVERIFY(call("pdftotext p/figure-8.pdf -").contains("(b)"));
        for (const QString& name : terminal_.files("p").filter(".pdf"))
            call("pdftoppm -r 20 p/" + name + " drawn");
        QCOMPARE(loadCase(terminal_.path("p/figure-7.pdf")).settings.end(), 20);
    }

    void theManualsPythonPlotsAnExport() {
        run("run --fields fields.csv --history errors.csv");
        const QString manual =
            QString::fromStdString(contentsOf(dataFile("../../docs/figures.md")));
        terminal_.environment.insert("MPLBACKEND", "Agg");
        python(manual.section("```python\n", 1).section("```", 0, 0).toStdString());
        QVERIFY(python("print(len(set(Image.open('plot.png').getdata())))").toInt() > 200);
    }

private:
    static void require(const Reply& reply) {
        if (reply.status != 0)
            qFatal("%s", reply.err.c_str());
    }
    void run(const QString& line) const { require(terminal_.d2t4(line)); }
    QString outputOf(const QString& program, const QStringList& arguments) const {
        const Reply reply = terminal_.call(program, arguments);
        require(reply);
        // Poppler reads on past a fault in the file, and only says so.
        if (program.startsWith("pdf") && !reply.err.empty())
            qFatal("%s: %s", qPrintable(arguments.join(' ')), reply.err.c_str());
        return QString::fromStdString(reply.out).trimmed();
    }
    QString call(const QString& line) const {
        return outputOf(line.section(' ', 0, 0), line.split(' ').mid(1));
    }
    QString python(const std::string& script) const {
        return outputOf("/usr/bin/python3", {"-c", "import numpy\nfrom PIL import Image\n" +
                                                       QString::fromStdString(script)});
    }

    Terminal terminal_;
};

REGISTER_TEST(FigureCommandTest)
#include "FigureCommandTest.moc"
