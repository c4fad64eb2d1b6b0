#pragma once

#include <QDialog>

namespace d2t4 {

class LessonText;

/// All terms with their meanings. The window stays in use.
class GlossaryDialog : public QDialog {
    Q_OBJECT

public:
    explicit GlossaryDialog(QWidget* parent);

    /// Shows the dialog, scrolled to the term of an address term:NAME. Throws InputError.
    void showTerm(const QString& address);
    /// The meaning of such a term, in HTML. Throws InputError.
    static QString meaningOf(const QString& address);

private:
    LessonText* text_;
};

} // namespace d2t4
