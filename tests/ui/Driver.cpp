#include "tests/ui/Driver.h"

#include "ui/charts/Plot.h"
#include "ui/document/DocumentController.h"
#include "ui/export/Exporter.h"
#include "ui/tabs/PlotPage.h"
#include "ui/widgets/Banner.h"
#include "ui/widgets/FileDialogs.h"

#include <QAbstractButton>
#include <QAction>
#include <QFileDialog>
#include <QLineEdit>
#include <QSignalSpy>
#include <QTimer>

#include <fstream>

namespace d2t4 {

Driver::Driver(Case experiment) {
    window.resize(1366, 740);
    const ViewSettings view = experiment.view;
    window.documents().openCase(savedAt(std::move(experiment), 0, view), {});
    window.show();
    window.activateWindow();
    if (!QTest::qWaitForWindowActive(&window))
        qFatal("The window did not appear.");
    settle();
}

QString Driver::message() {
    return find<Banner>("banner").text();
}

/// The lines of a source file from one on, up to the end of that statement.
static std::string sourceOfStatement(const char* file, int line) {
    std::ifstream source(file);
    std::string statement;
    for (std::string text; std::getline(source, text) && !statement.ends_with(");\n");)
        statement += --line <= 0 ? text + '\n' : "";
    return statement;
}

void Driver::waitFor(const std::function<bool()>& condition, const char* file, int line,
                     const char* function) {
    QTimer timeLimit;
    timeLimit.setSingleShot(true);
    timeLimit.start(120'000);
    QCoreApplication::processEvents();
    while (!condition()) {
        if (!timeLimit.isActive())
            qFatal("%s waited in vain for this, at %s:%d:\n%s", function, file, line,
                   sourceOfStatement(file, line).c_str());
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
}

void Driver::settle() {
    waitFor([this] { return simulation().isIdle() && !frame().target; });
}

void Driver::advance(std::int64_t steps) {
    settle();
    simulation().seek(frame().step + steps);
    settle();
}

Run Driver::replay() {
    Run run(*frame().experiment);
    run.advance(frame().step);
    return run;
}

void Driver::click(const QString& name) {
    QTest::mouseClick(&find<QAbstractButton>(name), Qt::LeftButton);
    settle();
}

void Driver::trigger(const QString& action) {
    find<QAction>(action).trigger();
    settle();
}

void Driver::type(const QString& box, const QString& text) {
    auto& edit = find<QLineEdit>(box);
    edit.selectAll();
    QTest::keyClick(&edit, Qt::Key_Delete);
    QTest::keyClicks(&edit, text);
    QTest::keyClick(&edit, Qt::Key_Return);
    settle();
}

void Driver::drag(QWidget& widget, const std::vector<QPoint>& path) {
    QTest::mousePress(&widget, Qt::LeftButton, {}, path.front());
    for (const QPoint point : path) {
        QMouseEvent move(QEvent::MouseMove, point, widget.mapToGlobal(point), Qt::NoButton,
                         Qt::LeftButton, {});
        QApplication::sendEvent(&widget, &move);
        QCoreApplication::processEvents();
    }
    QTest::mouseRelease(&widget, Qt::LeftButton, {}, path.back());
}

void Driver::dragSlider(const QString& name, double from, double to) {
    QWidget& slider = find(name);
    std::vector<QPoint> path;
    for (int i = 0; i <= 8; ++i)
        path.emplace_back(qRound(slider.width() * (from + (to - from) * i / 8)),
                          slider.height() / 2);
    drag(slider, path);
    settle();
}

QPoint Driver::onScreen(Vec2 point, int pane) {
    const ViewLayout& layout = fieldView().renderState().layout;
    return layout.toScreen(layout.panes()[pane], point).toPoint();
}

std::vector<Vec2> Driver::plottedCurve(const QString& plot, const std::string& name) {
    // A page redraws a moment after its frame.
    for (PlotPage* page : window.findChildren<PlotPage*>())
        if (page->isVisible())
            page->flush();
    for (const Chart::Curve& curve : find<Plot>(plot).chart().curves)
        if (curve.name == name)
            return curve.points;
    return {};
}

Path Driver::openText(const QString& name, std::string_view toml) {
    writeFile(file(name), toml);
    window.documents().open(file(name));
    settle();
    return file(name);
}

void Driver::answer(QMessageBox::StandardButton button) {
    auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget());
    if (box == nullptr || box->button(button) == nullptr)
        qFatal("No question has that answer.");
    box->button(button)->click();
    settle();
}

FigureDialog& Driver::figureDialog() {
    FigureDialog* dialog = nullptr;
    waitFor([&] {
        dialog = qobject_cast<FigureDialog*>(QApplication::activeModalWidget());
        return dialog != nullptr && !dialog->isDrawing();
    });
    return *dialog;
}

void Driver::acceptFigure() {
    figureDialog().accept();
}

void Driver::exportFigure(const QString& name, const FigureSettings& figure) {
    bool started = false;
    window.exporter().collectInput([&](FigureSource source) {
        source.experiment.view.figure = figure;
        window.exporter().writeFigure(file(name), std::move(source));
        started = true;
    });
    waitFor([&] { return started; });
}

void Driver::acceptDialog() {
    waitFor([] { return QApplication::activeModalWidget() != nullptr; });
    qobject_cast<QDialog*>(QApplication::activeModalWidget())->accept();
}

void Driver::chooseFile(const Path& path) {
    waitFor(
        [] { return qobject_cast<QFileDialog*>(QApplication::activeModalWidget()) != nullptr; });
    const QSignalSpy said(&find<Banner>("banner"), &Banner::messageShown);
    const std::uint64_t generation = frame().generation;
    QApplication::activeModalWidget()
        ->findChild<QLineEdit*>("fileNameEdit")
        ->setText(fromPath(path));
    acceptDialog();
    waitFor([&] { return !said.isEmpty() || frame().generation != generation; });
    settle();
}

} // namespace d2t4
