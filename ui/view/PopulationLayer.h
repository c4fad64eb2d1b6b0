#pragma once

#include <QWidget>

namespace d2t4 {

class FieldView;
class Simulation;
class SlowMotion;
class ViewModel;
struct Frame;

/// A transparent overlay on the field view, which animates the populations in slow motion. It zooms
/// in if the cells are too small for that, and out again afterwards.
class PopulationLayer : public QWidget {
    Q_OBJECT

public:
    PopulationLayer(Simulation& simulation, ViewModel& view, SlowMotion& motion,
                    FieldView& fieldView);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    struct Framing {
        double zoom = 1;
        double panX = 0;
        double panY = 0;

        bool operator==(const Framing&) const = default;
    };

    Framing framing() const;
    void setFraming(const Framing& framing);
    void followSwitch();
    void zoomIn(const Frame& frame);

    Simulation& simulation_;
    ViewModel& view_;
    FieldView& fieldView_;
    SlowMotion& motion_;
    bool framed_ = false;
    Framing before_;
    Framing zoomed_;
};

} // namespace d2t4
