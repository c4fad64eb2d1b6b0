#include "ui/widgets/Controls.h"

#include "ui/style/MathText.h"

#include <QApplication>
#include <QKeyEvent>
#include <QLabel>

namespace d2t4 {

namespace {

/// In a whole number a comma could only be a thousands mark, which is not guessed at.
QString withDecimalCommasRead(const QString& text, NumberKind kind) {
    const std::string pointed = withDecimalPoints(text.toStdString());
    return kind == NumberKind::Real && evaluateNumber(pointed) ? toQt(pointed) : text;
}

} // namespace

NumberEdit::NumberEdit(QWidget* parent) : QLineEdit(parent) {
    setAlignment(Qt::AlignRight);
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    connect(this, &QLineEdit::textChanged, this, [this] {
        updateGeometry();
        if (!hasFocus() && !isModified())
            setCursorPosition(0);
    });
}

void NumberEdit::setColumns(int columns) {
    columns_ = columns;
    updateGeometry();
}

QSize NumberEdit::sizeHint() const {
    const int longest = fontMetrics().horizontalAdvance("−0.00000e−000");
    return {std::max(fontMetrics().horizontalAdvance('0') * columns_,
                     std::min(fontMetrics().horizontalAdvance(text()), longest)) +
                12,
            QLineEdit::sizeHint().height()};
}

void NumberEdit::focusOutEvent(QFocusEvent* event) {
    QLineEdit::focusOutEvent(event);
    if (event->reason() != Qt::PopupFocusReason && event->reason() != Qt::ActiveWindowFocusReason)
        setCursorPosition(0);
}

NumberBox::NumberBox(NumberKind kind, QWidget* parent) : NumberEdit(parent) {
    connect(this, &QLineEdit::editingFinished, this, [this, kind] {
        if (!isModified())
            return;
        const QString typed = withDecimalCommasRead(text(), kind);
        setText(shown_);
        Q_EMIT entered(typed);
    });
}

void NumberBox::commitTyping() {
    if (auto* box = qobject_cast<NumberBox*>(QApplication::focusWidget()))
        Q_EMIT box->editingFinished();
}

void NumberBox::display(const QString& text) {
    shown_ = text;
    if (!isModified() && text != this->text()) {
        const bool selected = hasSelectedText();
        setText(text);
        selected ? selectAll() : setCursorPosition(0);
    }
}

void NumberBox::display(double value, int digits) {
    display(QString::number(value == 0 ? 0 : value, 'g', digits)
                .replace("e-0", "e-")
                .replace('-', u'−'));
}

bool NumberBox::event(QEvent* event) {
    // Until something is typed, undo and the space bar are the window's. No number begins with
    // them.
    if (event->type() == QEvent::ShortcutOverride && !isModified()) {
        const auto* press = static_cast<QKeyEvent*>(event);
        const bool undo = press->matches(QKeySequence::Undo) || press->matches(QKeySequence::Redo);
        if (undo || (press->modifiers() == Qt::NoModifier && press->key() == Qt::Key_Space &&
                     selectedText() == text()))
            return false;
    }
    // Escape undoes the typing before it does anything to the window.
    if (event->type() == QEvent::ShortcutOverride && isModified() &&
        static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape) {
        event->accept();
        return true;
    }
    return QLineEdit::event(event);
}

void NumberBox::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Up || event->key() == Qt::Key_Down)
        Q_EMIT nudged(event->key() == Qt::Key_Up ? 1 : -1);
    else if (event->key() == Qt::Key_Escape && isModified())
        setText(shown_);
    else if (event->key() == Qt::Key_Escape)
        clearFocus(); // Letters are then the window's shortcuts again.
    else
        QLineEdit::keyPressEvent(event);
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        selectAll();
}

NumberField::NumberField(const QString& name, const QString& subject, const NumberRule& rule,
                         double value)
    : subject_(subject.toStdString()), rule_(rule) {
    setObjectName(name);
    setAlignment(Qt::AlignLeft);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    setValue(value);
}

double NumberField::value() const {
    return readNumber(subject_, withDecimalCommasRead(text(), rule_.kind).toStdString(), rule_);
}

void NumberField::setValue(double value) {
    setText(rule_.kind == NumberKind::Whole ? QString::number(value, 'f', 0)
                                            : QString::number(value, 'g', 15));
}

QString NumberField::warning() const {
    const auto warning = thousandsWarning(subject_, text().toStdString());
    return rule_.kind == NumberKind::Whole && warning ? toQt(*warning) : QString();
}

Slider::Slider(const QString& name, QWidget* parent) : QSlider(Qt::Horizontal, parent) {
    setObjectName(name);
    setFocusPolicy(Qt::StrongFocus);
}

void Slider::display(int position) {
    if (isSliderDown())
        return;
    const QSignalBlocker quiet(this);
    setValue(position);
}

void Slider::mousePressEvent(QMouseEvent* event) {
    Q_EMIT grabbed();
    QSlider::mousePressEvent(event);
}

void Slider::focusInEvent(QFocusEvent* event) {
    Q_EMIT grabbed();
    QSlider::focusInEvent(event);
}

void Slider::wheelEvent(QWheelEvent* event) {
    if (hasFocus())
        QSlider::wheelEvent(event);
    else
        event->ignore();
}

QLabel* mathLabel(const QString& text) {
    auto* label = new QLabel(mathToHtml(text));
    label->setTextFormat(Qt::RichText);
    return label;
}

QLabel* noteLabel(const QString& text) {
    QLabel* label = mathLabel(text);
    label->setWordWrap(true);
    label->setForegroundRole(QPalette::PlaceholderText);
    return label;
}

QLabel* headingLabel(const QString& text) {
    QLabel* label = mathLabel(text);
    QFont bold;
    bold.setBold(true);
    label->setFont(bold);
    return label;
}

} // namespace d2t4
