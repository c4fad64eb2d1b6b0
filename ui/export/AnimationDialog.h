#pragma once

#include "ui/export/AnimationExporter.h"
#include "ui/widgets/NumberDialog.h"

namespace d2t4 {

/// Asks which steps go into an animation or a time series.
class AnimationDialog : public NumberDialog {
    Q_OBJECT

public:
    enum class Kind : std::uint8_t { Animation, Series };

    /// The dialog first offers a plan that ends at the step `last`.
    AnimationDialog(Kind kind, std::int64_t last, const AnimationExporter::Format& format,
                    QWidget* parent);

    FramePlan plan() const;
    /// The size and frame rate chosen for an animation.
    AnimationExporter::Format format() const;

protected:
    QString outcome() const override;

private:
    NumberField* addStep(const char* name, const QString& label, double least, std::int64_t value);
    void addFormat(const AnimationExporter::Format& format);
    void addSize(QSize pixels);

    NumberField* first_;
    NumberField* last_;
    NumberField* every_;
    NumberField* framesPerSecond_ = nullptr;
    NumberField* width_ = nullptr;
    NumberField* height_ = nullptr;
};

} // namespace d2t4
