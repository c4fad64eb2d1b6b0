#pragma once

#include "core/display/FigureSettings.h"

#include <QWidget>

class QComboBox;
class QFormLayout;
class QLineEdit;

namespace d2t4 {

class SegmentedControl;

/// The controls for every setting of a figure.
class FigureForm : public QWidget {
    Q_OBJECT

public:
    /// `offered` are the panels that can be ticked, besides those that the figure has.
    FigureForm(const FigureSettings& figure, const std::vector<FigurePanel>& offered);

    /// Throws InputError while a number is not allowed, or no panel is ticked.
    FigureSettings figure() const;

Q_SIGNALS:
    void changed();

private:
    void addPresets(QFormLayout& form);
    void addSizes(QFormLayout& form);
    void addSwitches(QFormLayout& form);
    void addPanels(QFormLayout& form, std::vector<FigurePanel> offered);
    QLineEdit* newBox(const QString& name, const QString& subject, const QString& whenEmpty = {});
    void showSizes(const FigureSettings& figure);
    /// Converts the width and the height to this unit.
    void convertTo(SizeUnit unit);

    FigureSettings figure_; ///< Its numbers are stale: the boxes hold the present ones.
    QComboBox* presets_;
    QLineEdit* width_;
    QLineEdit* height_;
    QLineEdit* dpi_;
    QLineEdit* typeSize_;
    SegmentedControl* unit_;
    SegmentedControl* typeface_;
};

} // namespace d2t4
