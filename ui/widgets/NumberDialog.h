#pragma once

#include "core/formula/Number.h"

#include <QDialog>

class QFormLayout;
class QLabel;

namespace d2t4 {

class NumberField;

/// A form of numbers. While a number is wrong, a line below the form says why and OK is disabled.
/// The dialog deletes itself when closed.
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
    /// A sentence on what OK will do, or empty. Throws InputError if the numbers do not fit
    /// together.
    virtual QString outcome() const { return {}; }
    void showEvent(QShowEvent* event) override;

    /// Checks the numbers, and shows below the form what is wrong, or else the outcome.
    void check();

private:
    QFormLayout* form_;
    QLabel* message_;
    QPushButton* ok_ = nullptr;
    QList<NumberField*> fields_;
};

} // namespace d2t4
