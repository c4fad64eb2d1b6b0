#pragma once

#include "core/display/ViewSettings.h"
#include "core/exact/Reference.h"

#include <QWidget>

class QCheckBox;
class QToolButton;

namespace d2t4 {

class SegmentedControl;
class ViewActions;
class ViewModel;

/// The switches above the picture. Those that do not fit move into the menu at its end.
class ViewBar : public QWidget {
    Q_OBJECT

public:
    ViewBar(ViewModel& view, const ViewActions& actions);

    /// Without an exact solution, Exact and Error are greyed out and say why.
    void setNoReference(std::optional<NoReference> reason);

    /// Offers the averaged momentum, which only triangles have.
    void setHasTriangles(bool hasTriangles);
    /// Gives the intensity a button, which it has only while a source sounds.
    void setHasTone(bool hasTone);
    QSize minimumSizeHint() const override;

private:
    void display(const ViewSettings& view);
    void hideOverflow();

    const ViewModel& view_;
    std::optional<NoReference> noReference_;
    bool hasTone_ = false;
    bool hasTriangles_ = true;
    SegmentedControl* field_;
    SegmentedControl* source_;
    QCheckBox* averaged_;
    QToolButton* fit_; ///< Shown only while the view is zoomed, panned or a surface.
    QToolButton* more_ = nullptr;
    QList<QAction*> sourceActions_; ///< Go into the More menu if `source_` does not fit.
    QList<QToolButton*> buttons_;
};

} // namespace d2t4
