#pragma once

#include <QTimer>
#include <QWidget>

class QLabel;
class QToolButton;

namespace d2t4 {

class Simulation;
struct Frame;

/// The one bar shown in a presentation: play, the step, the equation and the stability light.
class PresentationBar : public QWidget {
    Q_OBJECT

public:
    /// `switches` get a button each, at the right.
    PresentationBar(Simulation& simulation, QAction* play, const QList<QAction*>& switches);

    /// Shows a hint, such as how to leave the presentation, for a few seconds.
    void showHint(const QString& hint);

Q_SIGNALS:
    void hintGone();

protected:
    void showEvent(QShowEvent* event) override;

private:
    void showFrame(const Frame& frame);

    Simulation& simulation_;
    QToolButton* play_;
    QLabel* clock_;
    QLabel* equation_;
    QLabel* light_;
    QLabel* hint_;
    QTimer hintTimer_;
};

} // namespace d2t4
