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

    /// Only triangles offer the averaged momentum.
    void setHasTriangles(bool hasTriangles);
    /// The intensity has a button only while something sounds.
    void setHasTone(bool hasTone);
    QSize minimumSizeHint() const override;

protected:
    bool event(QEvent* event) override;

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
    QToolButton* fit_; ///< Shown only when there is something to fit.
    QToolButton* more_ = nullptr;
    QList<QAction*> sourceActions_; ///< They go into More if their buttons do not fit.
    QList<QToolButton*> buttons_;
};

} // namespace d2t4
