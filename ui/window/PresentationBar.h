#pragma once

#include <QTimer>
#include <QWidget>

class QLabel;
class QToolButton;

namespace d2t4 {

class Simulation;
struct Frame;

/// What a presentation keeps of the bars: play, the step, the equation and the stability light.
class PresentationBar : public QWidget {
    Q_OBJECT

public:
    /// `switches` get a button each, at the right.
    PresentationBar(Simulation& simulation, QAction* play, const QList<QAction*>& switches);

    /// Says for a moment how to leave, and what the keys do.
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
