#pragma once

#include "core/display/ViewSettings.h"

#include <QObject>

namespace d2t4 {

/// Applies to `onto` the changes that lead from `before` to `after`.
ViewSettings withViewChanges(ViewSettings onto, const ViewSettings& before,
                             const ViewSettings& after);

/// The view settings in force, shared by the controls that set them and the widgets that obey them.
class ViewModel : public QObject {
    Q_OBJECT

public:
    using QObject::QObject;

    const ViewSettings& settings() const { return settings_; }
    /// Replaces the settings. A zoom is dropped if its plot or the picture shows something new.
    void replace(ViewSettings settings);
    template <class T>
    void set(T ViewSettings::*member, const std::type_identity_t<T>& value) {
        ViewSettings changed = settings_;
        changed.*member = value;
        replace(changed);
    }
    template <class T>
    void set(T PlotSettings::*member, const std::type_identity_t<T>& value) {
        ViewSettings changed = settings_;
        changed.plots.*member = value;
        replace(changed);
    }
    /// Shows the whole domain.
    void zoomToFit();

    /// The part of the domain on screen, if zoomed or panned. An export must hold it.
    const std::optional<Box>& closeUp() const { return closeUp_; }
    void setCloseUp(const std::optional<Box>& box) { closeUp_ = box; }

Q_SIGNALS:
    void changed(const d2t4::ViewSettings& settings);

private:
    ViewSettings settings_;
    std::optional<Box> closeUp_;
};

} // namespace d2t4
