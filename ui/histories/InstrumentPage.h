#pragma once

#include "ui/tabs/PlotPage.h"

namespace d2t4 {

enum class Instrument : std::uint8_t { Probes, Profile };

/// What an instrument reads, in a plot for each field that the picture shows. It has a tab only
/// while there is such an instrument.
class InstrumentPage : public PlotPage {
    Q_OBJECT

public:
    InstrumentPage(Instrument instrument, Simulation& simulation, ViewModel& view);

protected:
    void refresh(const Frame& frame) override;

private:
    bool isAmong(const Instruments& instruments) const;
    void updateAvailability(const Frame& frame);

    Instrument instrument_;
    ViewModel& view_;
    QList<Plot*> plots_;
    std::shared_ptr<const Case> experiment_;
    bool inCase_ = false;
};

} // namespace d2t4
