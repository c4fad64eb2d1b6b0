#pragma once

#include <QWidget>

class QToolButton;

namespace d2t4 {

class SlowMotion;
enum class Icon : std::uint8_t;

/// The five phases in a row, with previous, next and auto-play.
class PhaseBar : public QWidget {
    Q_OBJECT

public:
    explicit PhaseBar(SlowMotion& motion);
};

QToolButton* iconButton(const QString& name, Icon icon, const QString& text, const QString& tip);

} // namespace d2t4
