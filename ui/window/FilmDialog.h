#pragma once

#include "ui/film/Film.h"

#include <QDialog>

class QDoubleSpinBox;
class QFormLayout;
class QLabel;
class QSpinBox;

namespace d2t4 {

class SizeFields;

/// Asks which steps go into an animation or a time series. It deletes itself when closed.
class FilmDialog : public QDialog {
    Q_OBJECT

public:
    enum class Kind : std::uint8_t { Animation, Series };

    /// It first offers a plan that ends at the step `last`.
    FilmDialog(Kind kind, std::int64_t last, const Film::Format& format, QWidget* parent);

    FramePlan plan() const;
    /// Of an animation.
    Film::Format format() const;

private:
    void addFormat(QFormLayout& form, const Film::Format& format);
    void showOutcome();

    QDoubleSpinBox* first_;
    QDoubleSpinBox* last_;
    QDoubleSpinBox* every_;
    QLabel* outcome_;
    QPushButton* ok_ = nullptr;
    SizeFields* size_ = nullptr;
    QSpinBox* rate_ = nullptr;
};

} // namespace d2t4
