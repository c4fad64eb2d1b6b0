#pragma once

#include "core/course/Lessons.h"
#include "ui/worker/Task.h"

#include <QDialog>
#include <QImage>

class QLabel;
class QListWidget;

namespace d2t4 {

/// Lists the ready experiments, each with a small picture that is computed while the dialog shows.
class GalleryDialog : public QDialog {
    Q_OBJECT

public:
    explicit GalleryDialog(QWidget* parent);

    bool isDrawing() const { return task_.isRunning(); }

Q_SIGNALS:
    void chosen(const d2t4::Lesson& experiment);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    QListWidget* list_;
    QLabel* text_;
    int drawn_ = 0; ///< How many of the pictures are done.
    Task task_;
};

/// What the window shows of a case after it has played for some seconds, without axes or title.
QImage thumbnailOf(const Case& experiment, QSize size, const Progress& progress);

} // namespace d2t4
