#include "ui/histories/InstrumentPage.h"

#include "ui/charts/Plot.h"
#include "ui/document/ViewModel.h"
#include "ui/histories/InstrumentCharts.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Builders.h"
#include "ui/worker/Simulation.h"

namespace d2t4 {

InstrumentPage::InstrumentPage(Instrument instrument, Simulation& simulation, ViewModel& view)
    : PlotPage(simulation, instrument == Instrument::Probes ? "probesPage" : "profilePage",
               instrument == Instrument::Probes ? tr("Probes") : tr("Profile")),
      instrument_(instrument), view_(view) {
    QBoxLayout* row = layOutRow(this, {});
    const QString stem = instrument == Instrument::Probes ? "probes" : "profile";
    for (const Field field : {Field::Rho, Field::Jx, Field::Jy}) {
        plots_ << new Plot(instrument == Instrument::Probes ? PlotKind::Probes : PlotKind::Profile,
                           field);
        plots_.back()->setObjectName(field == Field::Rho ? stem : stem + "-" + toQt(nameOf(field)));
        row->addWidget(plots_.back(), 1);
        plots_.back()->hide();
    }
    setAvailable(false);
    connect(&simulation, &Simulation::frameReady, this, &InstrumentPage::updateAvailability);
    connect(&view, &ViewModel::changed, this, &InstrumentPage::scheduleRefresh);
}

bool InstrumentPage::isAmong(const Instruments& instruments) const {
    return instrument_ == Instrument::Probes ? !instruments.probes.empty()
                                             : instruments.profile.has_value();
}

/// The tab stays during a rewind to before the instrument was placed.
void InstrumentPage::updateAvailability(const Frame& frame) {
    if (std::exchange(experiment_, frame.experiment) != frame.experiment)
        inCase_ = isAmong(instrumentsAfter(experiment_->events));
    setAvailable(inCase_ || isAmong(frame.instruments));
}

void InstrumentPage::refresh(const Frame& frame) {
    const ViewSettings& view = view_.settings();
    const auto fields = view.split ? QList{Field::Rho, Field::Jx, Field::Jy} : QList{view.field};
    for (qsizetype i = 0; i < plots_.size(); ++i) {
        Plot& plot = *plots_[i];
        plot.setVisible(i < fields.size());
        if (i >= fields.size())
            continue;
        plot.setChart(
            (instrument_ == Instrument::Probes ? probesChart : profileChart)(frame, fields[i]));
        plot.setAccessibleName(
            tr("%1 of %2").arg(windowTitle(), QString(plot.chart().y.label).remove('_')));
    }
}

} // namespace d2t4
