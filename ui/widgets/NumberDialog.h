#pragma once

#include "core/formula/Number.h"

#include <QDialog>

class QFormLayout;
class QLabel;

namespace d2t4 {

class NumberField;

/// A form of numbers. A line below them says what is wrong, and OK waits until nothing is. It
/// deletes itself when closed.
class NumberDialog : public QDialog {
    Q_OBJECT

public:
    NumberDialog(const QString& title, QWidget* parent);

    QFormLayout& form() const { return *form_; }
    /// Adds a row with a box for one number. `label` may have a mnemonic.
    NumberField* addNumber(const QString& name, const QString& label, const NumberRule& rule,
                           double value);
    void accept() override;

protected:
    /// What the numbers will lead to, if that is worth saying. Throws InputError if they do not fit
    /// together.
    virtual QString outcome() const { return {}; }
    void showEvent(QShowEvent* event) override;

    /// Shows what is wrong, or else the outcome.
    void check();

private:
    QFormLayout* form_;
    QLabel* message_;
    QPushButton* ok_ = nullptr;
    QList<NumberField*> fields_;
};

} // namespace d2t4
