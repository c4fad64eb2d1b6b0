#include "ui/view/ViewModel.h"

namespace d2t4 {

void ViewModel::replace(const ViewSettings& settings) {
    if (settings == settings_)
        return;
    settings_ = settings;
    Q_EMIT changed(settings_);
}

void ViewModel::fit() {
    ViewSettings fitted = settings_;
    fitted.zoom = 1;
    fitted.pan = {};
    replace(fitted);
}

} // namespace d2t4
