#include "ui/window/HelpMenu.h"

#include "ui/style/MathText.h"
#include "ui/widgets/Actions.h"
#include "ui/widgets/Builders.h"

#include <QApplication>
#include <QMenuBar>
#include <QScreen>
#include <QTextBrowser>

#include <array>

namespace d2t4 {
namespace {

struct KeyGroup {
    QString title;
    QList<QAction*> actions;
};

/// A group for each menu, and one for the keys that are in none.
QList<KeyGroup> keyGroupsOf(const QMainWindow& window) {
    QList<KeyGroup> groups;
    QList<QAction*> others = window.findChildren<QAction*>();
    others.removeIf([](const QAction* action) { return action->shortcut().isEmpty(); });
    for (const QAction* title : window.menuBar()->actions()) {
        groups << KeyGroup{title->iconText(), actionsWithKeys(*title->menu())};
        others.removeIf([&](QAction* action) { return groups.back().actions.contains(action); });
    }
    groups << KeyGroup{tr("Other"), others};
    groups.removeIf([](const KeyGroup& group) { return group.actions.isEmpty(); });
    return groups;
}

QString keyRowsOf(const KeyGroup& group, const QColor& accent) {
    QString html = QString("<tr><td></td><td style='padding-top:8px'><b>%1</b></td></tr>")
                       .arg(group.title.toHtmlEscaped());
    for (const QAction* action : group.actions) {
        QStringList keys;
        for (const QKeySequence& key : action->shortcuts().mid(0, 2))
            keys << key.toString(QKeySequence::NativeText).toHtmlEscaped();
        html += QString("<tr><td align=right style='white-space:pre; padding:0 10px; color:%1'>%2"
                        "</td><td style='white-space:pre'>%3</td></tr>")
                    .arg(accent.name(), keys.join(tr(" or ")),
                         action->text().remove('&').remove(u'…').toHtmlEscaped());
    }
    return html;
}

/// The longest groups go first, each to the column that is then shortest.
QString keyTableOf(QList<KeyGroup> groups, const QColor& accent) {
    std::ranges::stable_sort(groups, std::greater(),
                             [](const KeyGroup& group) { return group.actions.size(); });
    std::array<QString, 3> columns;
    std::array<qsizetype, 3> lengths{};
    for (const KeyGroup& group : groups) {
        const auto shortest = std::ranges::min_element(lengths) - lengths.begin();
        columns[shortest] += keyRowsOf(group, accent);
        lengths[shortest] += group.actions.size() + 2;
    }
    QString html;
    for (const QString& column : columns)
        html += "<td style='padding-right:12px'><table cellspacing=1>" + column + "</table></td>";
    return "<table><tr>" + html + "</tr></table>";
}

QDialog* helpDialog(QWidget& window, const QString& name, const QString& title, QWidget* content) {
    QDialog* dialog = newDialog(&window, name, title);
    layOutColumn(dialog, {{content, 1}, newDialogButtons(*dialog, QDialogButtonBox::Close)},
                 styleMargins);
    return dialog;
}

void showShortcuts(QMainWindow& window) {
    auto* list = named(new QTextBrowser, "shortcuts.list");
    list->setAccessibleName(tr("Shortcuts"));
    const QString html = keyTableOf(keyGroupsOf(window), window.palette().link().color());
    list->setHtml(html);
    QTextDocument unwrapped;
    unwrapped.setHtml(html);
    const QSize wanted =
        unwrapped.size().toSize() + QSize(50, 50 + 2 * window.fontMetrics().height());
    QDialog* dialog = helpDialog(window, "shortcuts.dialog", tr("Shortcuts"), list);
    dialog->resize(wanted.boundedTo(window.screen()->availableSize() - QSize(40, 60)));
    dialog->open();
}

void showAbout(QMainWindow& window) {
    auto* icon = new QLabel;
    icon->setPixmap(QApplication::windowIcon().pixmap({96, 96}, window.devicePixelRatio()));
    auto* text = new QLabel(
        tr("<h2>D2T4 Lab %1</h2>"
           "<p>Lattice Boltzmann on equilateral triangles, for diffusion and acoustics.</p>"
           "<p>The scheme is from François Dubois and Pierre Lallemand, <i>A lattice Boltzmann "
           "scheme with equilateral triangles for diffusion and acoustics</i>, June 2026. This "
           "program is an independent implementation.</p>"
           "<p>It is free software under the GNU General Public License, version 3 or later, and "
           "comes with no warranty. It uses Qt, VTK, QCustomPlot, Eigen, FFTW, Highway, oneTBB, "
           "toml++, nlohmann-json, {fmt} and CLI11.</p>")
            .arg(QApplication::applicationVersion()));
    text->setObjectName("about.text");
    text->setWordWrap(true);
    text->setTextInteractionFlags(Qt::TextSelectableByMouse);
    text->setFixedWidth(26 * window.fontMetrics().height());
    auto* content = new QWidget;
    layOutRow(content, {{icon, 0, Qt::AlignTop}, text}, styleMargins)->setSpacing(20);
    helpDialog(window, "about.dialog", tr("About D2T4 Lab"), content)->open();
}

} // namespace

QMenu* newHelpMenu(QMainWindow& window) {
    auto* menu = new QMenu(tr("&Help"), &window);
    addEntry(*menu, "shortcuts", tr("&Shortcuts"), Qt::Key_F1,
             [&window] { showShortcuts(window); });
    addEntry(*menu, "about", tr("&About D2T4 Lab"), {}, [&window] { showAbout(window); });
    return menu;
}

} // namespace d2t4
