#include "tests/support/Checks.h"
#include "tests/ui/Driver.h"
#include "ui/typesetting/TexLayout.h"
#include "ui/typesetting/Typesetting.h"

#include <QTextTable>

using namespace d2t4;
using namespace d2t4::testing;

class TexTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void scriptsFractionsAndRootsSitWhereTheyShould() {
        const auto set = [](const char* source) {
            return layOutTex(source, {}, TexStyle::Display);
        };
        const TexBox scripts = set(R"(\rho_a^{2})");
        QCOMPARE(scripts.glyphs.at(0).text, "ρ");
        QVERIFY(scripts.glyphs.at(1).at.y() > 0 && scripts.glyphs.at(2).at.y() < 0);
        QCOMPARE(scripts.glyphs.at(1).at.x(), scripts.glyphs.at(2).at.x());
        const TexBox fraction = set(R"(\frac{1}{22})");
        const double bar = fraction.lines.at(0).front().y();
        QVERIFY(fraction.glyphs.at(0).at.y() < bar && fraction.glyphs.at(1).at.y() > bar);
        QVERIFY(set(R"(\sqrt{\frac{1}{22}})").ascent > fraction.ascent);
        QVERIFY(set(R"(\sum_{j=1}^3)").descent > set(R"(\sum)").descent + 0.4 * texEm);
    }

    void whatIsNoFormulaStaysAsTyped() {
        const auto plain = [](const QString& text) {
            return typeset(text, {}, {}).document->toRawText();
        };
        QCOMPARE(plain("a $x_1*y*z$ b"), "a \ufffc b");
        for (const QString& text : QStringList{"$5 or $6", "$ x $", R"($\input{a}$)",
                                               "$" + QString(900, '{') + "$", "$x^$"})
            QCOMPARE(plain(text), text);
        QCOMPARE(plain(R"(`$x$` \$y\$)"), "$x$ $y$");
        QVERIFY(
            typeset(R"($\input{a}$)", {}, {}).formulaFaults.value(0).contains(R"(\input is not)"));
    }

    void tablesAreThoseOfGitHub() {
        const auto rowsOf = [](const QString& text) {
            const TypesetText set = typeset(text, {}, {});
            const auto* table =
                qobject_cast<QTextTable*>(set.document->rootFrame()->childFrames().value(0));
            return table != nullptr ? table->rows() : 0;
        };
        for (const QString rule : {"|-|-|", "|:-|-:|", "| :-: | -- |", "-|-", "|---|---|"})
            for (const QString before : {"", "Prose.\n", "Prose.\n\n"})
                QCOMPARE(rowsOf(before + "|a|b|\n" + rule + "\n|1|2|\n|-|-|"), 3);
        QCOMPARE(rowsOf("> |a|b|\n> |-|-|\n> |1|2|"), 2);
        for (const QString code : {"```\n|a|b|\n|-|-|\n```", "    |a|b|\n    |-|-|"})
            QCOMPARE(typeset(code, {}, {}).document->toPlainText().trimmed(), "|a|b|\n|-|-|");
    }

    void randomFormulasAreSetOrRefused() {
        const QStringList parts =
            QString(R"({ } _ ^ \frac \sqrt \left( \right) \left \text \sum x 1 - \ \vec)")
                .split(' ');
        Random random(1);
        int accepted = 0;
        for (int trial = 0; trial < 2000; ++trial) {
            QString source;
            for (int i = 0; i <= trial % 8; ++i)
                source += parts[static_cast<int>(random.real(0, 15.99))] + ' ';
            const TypesetText text = typeset("$$" + source + "$$", {}, {});
            QVERIFY(std::isfinite(text.document->size().height()));
            accepted += text.formulaFaults.isEmpty() ? 1 : 0;
        }
        QVERIFY(accepted > 100 && accepted < 1900);
    }
};

REGISTER_TEST(TexTest)
#include "TexTest.moc"
