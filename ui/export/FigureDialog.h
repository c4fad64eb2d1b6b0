#pragma once

#include "ui/figure/FigureFile.h"
#include "ui/worker/Task.h"

#include <QDialog>

class QLabel;
class QPushButton;

namespace d2t4 {

class FigureForm;
class FigurePreview;

/// Asks how a figure is to be set, beside a picture of it that follows every change. It deletes
/// itself when closed.
class FigureDialog : public QDialog {
    Q_OBJECT

public:
    enum class Target : std::uint8_t { File, Clipboard };

    FigureDialog(FigureSource source, QWidget* parent);

    bool isDrawing() const { return task_.isRunning(); }
    const QImage& preview() const;

    void accept() override { finish(Target::File); }

Q_SIGNALS:
    void chosen(const d2t4::FigureSource& source, d2t4::FigureDialog::Target target);

private:
    void redraw();
    void showOutcome(const QString& sentence, bool isFault);
    void finish(Target target);

    FigureSource source_;
    FigureForm* form_;
    FigurePreview* preview_;
    QLabel* message_;
    QPushButton* save_;
    QPushButton* copy_;
    Task task_;
};

} // namespace d2t4
