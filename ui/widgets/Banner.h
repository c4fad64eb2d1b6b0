#pragma once

#include <QTimer>
#include <QWidget>

#include <functional>

class QBoxLayout;
class QLabel;
class QPushButton;

namespace d2t4 {

/// A message that floats over the foot of its parent, clear of any title, and never stops the user.
class Banner : public QWidget {
    Q_OBJECT

public:
    /// Information goes away by itself; a warning goes once it has had time to be read; a question
    /// stays.
    enum class Kind : std::uint8_t { Info, Warning, Question };
    /// A text without markup is shown as it is, so it may come from a user. Only the program's own
    /// texts may use the markup of MathText.h.
    enum class Markup : std::uint8_t { None, Math };
    /// A button beside the message. `name` is its object name.
    struct Choice {
        QString name;
        QString text;
        std::function<void()> onChosen;
    };

    explicit Banner(QWidget* parent);

    void showMessage(Kind kind, const QString& text, const std::vector<Choice>& choices = {},
                     Markup markup = Markup::None);
    void inform(const QString& text, const std::vector<Choice>& choices = {}) {
        showMessage(Kind::Info, text, choices);
    }
    void warn(const QString& text, const std::vector<Choice>& choices = {}) {
        showMessage(Kind::Warning, text, choices);
    }
    /// Hides the banner if its message is still this text.
    void withdraw(const QString& text);
    /// Sets the area over whose foot the message floats. `areaFor` is given the message's height,
    /// and answers in the parent's coordinates. By default the area is all of the parent.
    void setArea(std::function<QRect(int height)> areaFor) { areaFor_ = std::move(areaFor); }
    const QString& text() const { return text_; }
    Kind kind() const { return kind_; }

    /// Moves the banner to the foot of its area, and fits it to its message.
    void place();

Q_SIGNALS:
    void messageShown(const QString& text);
    void dismissed();

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void dismiss();

    QLabel* label_;
    QBoxLayout* row_ = nullptr;
    QList<QPushButton*> buttons_;
    QTimer expiry_;
    QString text_;
    Kind kind_ = Kind::Info;
    std::function<QRect(int)> areaFor_ = [this](int) { return parentWidget()->rect(); };
};

} // namespace d2t4
