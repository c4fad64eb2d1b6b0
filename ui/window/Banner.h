#pragma once

#include <QTimer>
#include <QWidget>

#include <functional>

class QHBoxLayout;
class QLabel;
class QPushButton;

namespace d2t4 {

/// A message that floats over the top of its parent, and never stops the user.
class Banner : public QWidget {
    Q_OBJECT

public:
    /// News goes away by itself; a warning goes once it has had time to be read; a question stays.
    enum class Tone : std::uint8_t { News, Warning, Question };
    struct Offer {
        QString name;
        QString text;
        std::function<void()> take;
    };

    explicit Banner(QWidget* parent);

    /// The text is shown as it is, so it may come from a user.
    void say(Tone tone, const QString& text, const std::vector<Offer>& offers = {});
    /// For the program's own text, with its subscripts.
    void sayMath(Tone tone, const QString& text, const std::vector<Offer>& offers = {});
    /// What was last said.
    const QString& text() const { return text_; }

Q_SIGNALS:
    void said(const QString& text);
    void dismissed();

protected:
    void paintEvent(QPaintEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void present(Tone tone, const QString& text, const QString& html,
                 const std::vector<Offer>& offers);
    void dismiss();
    void place();

    QLabel* label_;
    QHBoxLayout* row_;
    QList<QPushButton*> buttons_;
    QTimer expiry_;
    QString text_;
    Tone tone_ = Tone::News;
};

} // namespace d2t4
