#pragma once

#include <QFocusFrame>
#include <QPointer>

namespace d2t4 {

/// Rings whichever widget has the focus, in any window, from the first Tab until the next click.
class FocusRing : public QObject {
public:
    explicit FocusRing(QObject* parent);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void follow();

    QPointer<QFocusFrame> frame_; ///< It goes with whichever window it was last in.
    bool byKeyboard_ = false;
};

} // namespace d2t4
