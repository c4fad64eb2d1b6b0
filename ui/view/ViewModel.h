#pragma once

#include "core/experiment/ViewSettings.h"

#include <QObject>

namespace d2t4 {

/// The view settings in force, shared by the controls that set them and the widgets that obey them.
class ViewModel : public QObject {
    Q_OBJECT

public:
    using QObject::QObject;

    const ViewSettings& settings() const { return settings_; }
    void replace(const ViewSettings& settings);
    template <class T>
    void set(T ViewSettings::*member, const std::type_identity_t<T>& value) {
        ViewSettings changed = settings_;
        changed.*member = value;
        replace(changed);
    }
    /// Shows the whole domain.
    void fit();

Q_SIGNALS:
    void changed(const d2t4::ViewSettings& settings);

private:
    ViewSettings settings_;
};

} // namespace d2t4
