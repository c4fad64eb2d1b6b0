#pragma once

#include <QWidget>

namespace d2t4 {

/// Offers the course and the gallery from the status line, where it covers nothing.
class Invitation : public QWidget {
    Q_OBJECT

public:
    Invitation();

    /// Shows itself, unless this user has seen it before.
    void showOnce();

Q_SIGNALS:
    void courseChosen();
    void galleryChosen();
};

} // namespace d2t4
