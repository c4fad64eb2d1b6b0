#pragma once

#include "ui/film/Film.h"
#include "ui/style/NumberDialog.h"

namespace d2t4 {

class SizeFields;

/// Asks which steps go into an animation or a time series.
class FilmDialog : public NumberDialog {
    Q_OBJECT

public:
    enum class Kind : std::uint8_t { Animation, Series };

    /// It first offers a plan that ends at the step `last`.
    FilmDialog(Kind kind, std::int64_t last, const Film::Format& format, QWidget* parent);

    FramePlan plan() const;
    /// Of an animation.
    Film::Format format() const;

protected:
    QString outcome() const override;

private:
    NumberField* addStep(const char* name, const QString& label, double least, std::int64_t value);
    void addFormat(const Film::Format& format);

    NumberField* first_;
    NumberField* last_;
    NumberField* every_;
    NumberField* rate_ = nullptr;
    SizeFields* size_ = nullptr;
};

} // namespace d2t4
