#pragma once

#include "core/display/ViewSettings.h"

#include <QObject>

#include <functional>

class QAction;
class QMenu;

namespace d2t4 {

class FieldView;
class Simulation;
class ViewModel;

/// The View menu's entries for the picture. They follow the view settings, whoever changes those.
class ViewActions : public QObject {
    Q_OBJECT

public:
    static constexpr std::array mainFields{Field::Rho, Field::Jx, Field::Jy, Field::Speed,
                                           Field::E};

    ViewActions(Simulation& simulation, ViewModel& view, FieldView& fieldView);

    /// Enables Exact and Error, which need an exact solution.
    void setHasReference(bool hasReference);

    QAction* fit() const { return fit_; }
    QMenu* menu() const { return menu_; }
    /// The actions that also have a button above the picture.
    const QList<QAction*>& forBar() const { return forBar_; }
    /// The actions in the More menu above the picture.
    const QList<QAction*>& forMore() const { return forMore_; }
    /// The actions that show the computed field, the exact one and the error.
    const QList<QAction*>& sources() const { return sources_; }

private:
    using Change = std::function<void(ViewSettings&)>;

    /// Adds an action that makes a change, and is checked whenever the change would do nothing.
    QAction* addChoice(QMenu* menu, const QString& name, const QString& text,
                       const QKeySequence& keys, const Change& change);
    QAction* addSwitch(const QString& name, const QString& text, const QKeySequence& keys,
                       const QString& tip, bool ViewSettings::*flag);
    void addCompare(Simulation& simulation);
    void addFields();
    void addColours();
    void addPalettes(QMenu* colours);
    void addZoom();
    void askForRange();

    ViewModel& view_;
    FieldView& fieldView_;
    QMenu* menu_;
    QAction* fit_ = nullptr;
    QList<QAction*> sources_;
    QList<QAction*> forBar_;
    QList<QAction*> forMore_;
};

} // namespace d2t4
