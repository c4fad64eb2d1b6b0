#pragma once

#include "ui/worker/Frame.h"

#include <QObject>

namespace d2t4 {

class Banner;
class Simulation;
class ViewModel;

/// Says in the banner why a stable run cannot be trusted, with a button that applies the remedy.
class WarningBanner : public QObject {
    Q_OBJECT

public:
    WarningBanner(Simulation& simulation, ViewModel& view, Banner& banner);

    /// Shows one of the newest frame's warnings, by its position.
    void explain(int position);

private:
    void showFrame(const Frame& frame);
    void present(const Warning& warning);
    void applyRemedy(const Warning& warning);

    Simulation& simulation_;
    ViewModel& view_;
    Banner& banner_;
    std::vector<Warning> known_; ///< Those of the last frame.
    std::optional<Warning> shown_;
    QString shownText_;

    /// A speed that was raised along with λ, so that Undo can bring both back.
    struct RaisedSpeed {
        double lambdaBefore = 0;
        double before = 0;
        double after = 0;
    };
    std::optional<RaisedSpeed> raised_;
};

} // namespace d2t4
