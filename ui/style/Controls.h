#pragma once

#include "core/formula/Number.h"

#include <QLineEdit>
#include <QSlider>

#include <optional>

class QLabel;

namespace d2t4 {

/// A box for one number. It takes a decimal point or comma in any locale.
class NumberBox : public QLineEdit {
    Q_OBJECT

public:
    explicit NumberBox(NumberKind kind = NumberKind::Real, QWidget* parent = nullptr);

    /// Enters what has been typed in the box that has the focus, as the Enter key would.
    static void commitTyping();

    /// Leaves alone what the user is typing.
    void display(const QString& text);
    void display(double value, int digits = 5);
    void setColumns(int columns);
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return sizeHint(); }

Q_SIGNALS:
    /// What was typed, with a decimal point. The box then shows the value in force again.
    void entered(const QString& text);
    /// The up and down keys.
    void nudged(int direction);

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QString shown_;
    int columns_ = 7;
};

/// A dialog's box for one number, which is read as it is typed. Unlike a spin box it drops no key.
class NumberField : public QLineEdit {
    Q_OBJECT

public:
    /// `subject` names the number in messages.
    NumberField(const QString& name, const QString& subject, const NumberRule& rule, double value);

    /// Throws InputError, with a hint.
    double value() const;
    void setValue(double value);
    /// Empty unless the text may have been meant otherwise than it is read.
    QString warning() const;

private:
    std::string subject_;
    NumberRule rule_;
};

/// A horizontal slider that leaves the wheel to the panel around it unless it has the focus.
class Slider : public QSlider {
    Q_OBJECT

public:
    explicit Slider(const QString& name, QWidget* parent = nullptr);

    /// Moves the handle without a signal, unless the user holds it.
    void display(int position);

Q_SIGNALS:
    /// The user begins a new series of moves, which are undone together.
    void grabbed();

protected:
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
};

/// A label for the program's own text, with its subscripts.
QLabel* mathLabel(const QString& text = {});
/// A wrapping label in the quiet colour.
QLabel* noteLabel(const QString& text = {});
QLabel* headingLabel(const QString& text);

} // namespace d2t4
