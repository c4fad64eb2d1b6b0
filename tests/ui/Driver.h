#pragma once

#include "core/files/Files.h"
#include "core/run/Run.h"
#include "core/triangles/TriangleGrid.h"
#include "tests/support/TestList.h"
#include "ui/export/FigureDialog.h"
#include "ui/view/FieldView.h"
#include "ui/window/Application.h"
#include "ui/window/MainWindow.h"

#include <QMessageBox>
#include <QTemporaryDir>
#include <QTest>

namespace d2t4 {

/// The mesh of a frame on the paper's lattice.
inline Mesh meshOf(const Frame& frame) {
    return asTriangles(*frame.grid)->mesh();
}

/// The real window, and a user's hands on it.
class Driver {
public:
    /// Paused at step 0 of the case.
    explicit Driver(Case experiment = {});

    template <class T = QWidget>
    T& find(const QString& name) {
        T* found = window.findChild<T*>(name);
        if (found == nullptr)
            qFatal("There is no %s.", qPrintable(name));
        return *found;
    }
    Simulation& simulation() { return window.simulation(); }
    const Frame& frame() { return *simulation().frame(); }
    FieldView& fieldView() { return find<FieldView>("view"); }
    QString message();
    Path file(const QString& name) const { return folder_.filePath(name).toStdString(); }

    /// Handles events until the condition holds; the clock only ends a wait that would not end.
    static void waitFor(const std::function<bool()>& condition, const char* file = __builtin_FILE(),
                        int line = __builtin_LINE(), const char* function = __builtin_FUNCTION());
    /// Until every command has been carried out, every replay has ended, and the picture fits.
    void settle();
    void advance(std::int64_t steps);
    /// The same case, run apart from the window to the same step.
    Run replay();

    void click(const QString& name);
    void trigger(const QString& action);
    void type(const QString& box, const QString& text);
    /// Between two fractions of a slider's width.
    void dragSlider(const QString& name, double from, double to);
    static void drag(QWidget& widget, const std::vector<QPoint>& path);
    QPoint onScreen(Vec2 point, int pane = 0);
    /// The points of a plot's curve; none if it has no curve of that name.
    std::vector<Vec2> plottedCurve(const QString& plot, const std::string& name);

    /// Writes a file in the test's folder, and opens it.
    Path openText(const QString& name, std::string_view toml);
    /// Presses a button of the question on screen.
    void answer(QMessageBox::StandardButton button);
    void acceptDialog();
    /// Waits for the dialog of a figure, and for its preview.
    FigureDialog& figureDialog();
    void acceptFigure();
    /// Starts to write the figure without a dialog.
    void exportFigure(const QString& name, const FigureSettings& figure);
    /// Answers the open file dialog, and waits for the message that follows.
    void chooseFile(const Path& path);

    MainWindow window;

private:
    QTemporaryDir folder_;
};

/// Clicks at a point of the domain, and waits for what follows.
inline void clickAt(Driver& driver, Vec2 point, Qt::MouseButton button = Qt::LeftButton) {
    QTest::mouseClick(&driver.fieldView(), button, {}, driver.onScreen(point));
    driver.settle();
}

} // namespace d2t4
