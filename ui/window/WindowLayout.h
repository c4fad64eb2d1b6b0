#pragma once

#include "ui/style/Theme.h"

#include <QObject>

class QActionGroup;
class QMainWindow;
class QMenu;
class QSplitter;

namespace d2t4 {

/// The window's geometry, splitter, open sections and theme. They are stored when the window is
/// closed, and are no part of a case.
class WindowLayout : public QObject {
    Q_OBJECT
public:
    /// Arranges the finished window as it was last left.
    WindowLayout(QMainWindow& window, QSplitter& splitter);

    void addTo(QMenu& menu);

Q_SIGNALS:
    void wasReset();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void arrangeByDefault();
    void setTheme(Theme theme);
    void restore();
    void store() const;
    void reset();

    QMainWindow& window_;
    QSplitter& splitter_;
    QActionGroup* themes_;
    Theme theme_ = Theme::System;
};

} // namespace d2t4
