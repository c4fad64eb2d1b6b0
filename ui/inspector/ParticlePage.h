#pragma once

#include "core/study/RandomWalk.h"
#include "ui/tabs/PlotPage.h"

#include <QVariantAnimation>

namespace d2t4 {

class SegmentedControl;

/// Particles that hop by chance, one hop for each step of the run. It has a tab only while it is
/// asked for.
class ParticlePage : public PlotPage {
    Q_OBJECT

public:
    ParticlePage(Simulation& simulation, ViewModel& view);

    /// The particles' walk; null if the run's grid allows none.
    const RandomWalk* walk() const { return walk_ ? &*walk_ : nullptr; }

protected:
    void refresh(const Frame& frame) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void restart(const Frame& frame);
    void paintCells(QPainter& painter, const QTransform& toScreen) const;
    void paintParticles(QPainter& painter, const QTransform& toScreen) const;

    ViewModel& view_;
    SegmentedControl* counts_;
    std::shared_ptr<const Case> experiment_;
    int count_ = 0;
    std::optional<RandomWalk> walk_;
    QString note_;
    QVariantAnimation hop_; ///< The share of the last hop that is still to go.
};

} // namespace d2t4
