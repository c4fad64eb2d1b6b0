#pragma once

#include "core/formula/Number.h"

#include <QLineEdit>
#include <QSlider>

#include <functional>

class QLabel;

namespace d2t4 {

/// A narrow box that widens to show all of a number. Of a longer text it shows the beginning,
/// unless it is being typed in.
class NumberEdit : public QLineEdit {
public:
    explicit NumberEdit(QWidget* parent = nullptr);

    /// Makes the box wide enough for at least this many digits.
    void setColumns(int columns);
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    void focusOutEvent(QFocusEvent* event) override;

private:
    int columns_ = 7;
};

/// A box for one number. It takes a decimal point or comma in any locale.
class NumberBox : public NumberEdit {
    Q_OBJECT

public:
    explicit NumberBox(NumberKind kind = NumberKind::Real, QWidget* parent = nullptr);

    /// Enters what has been typed in the box that has the focus, as the Enter key would.
    static void commitTyping();

    /// Shows the value in force, unless the user is typing in the box.
    void display(const QString& text);
    void display(double value, int digits = 5);

Q_SIGNALS:
    /// The user has entered `text`, given here with a decimal point. The box then shows the value
    /// in force again.
    void entered(const QString& text);
    /// The up key (1) or the down key (−1) was pressed.
    void nudged(int direction);

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QString shown_;
};

/// A dialog's box for one number, which is read as it is typed. Unlike a spin box it drops no key.
class NumberField : public NumberEdit {
    Q_OBJECT

public:
    /// `subject` names the number in messages.
    NumberField(const QString& name, const QString& subject, const NumberRule& rule, double value);

    /// The number in the box. Throws InputError, with a hint, if the text is not an allowed number.
    double value() const;
    void setValue(double value);
    /// A warning if a whole number was typed like 1.000, which is read as 1; else empty.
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

    /// The value that a position stands for. It must not fall as the position grows.
    std::function<double(int)> meaningOf = [](int position) { return position; };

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
/// A wrapping label in the muted text colour.
QLabel* noteLabel(const QString& text = {});
QLabel* headingLabel(const QString& text);

} // namespace d2t4
