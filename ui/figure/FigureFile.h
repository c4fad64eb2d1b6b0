#pragma once

#include "core/files/Files.h"
#include "ui/figure/FigureRenderer.h"
#include "ui/worker/Frame.h"

namespace d2t4 {

/// All that a figure is made from, as it was at one instant.
struct FigureSource {
    std::shared_ptr<const Run> run;
    FramePtr frame{}; ///< The window's, to tell which panels there are to offer.
    Case experiment;  ///< With the title and the view, and set to open at the run's step.
    /// One for each run, in the detail that the file needs. Without them, the case is replayed.
    std::span<const History> histories{};
    Hold usualHold = Hold::Coefficient; ///< For a study that the case does not keep.
    Charts charts{}; ///< Those that are known already. Others are worked out from the case.
    OffscreenSurface surface{};
    std::optional<QSize> pixels{}; ///< In place of the size that the case gives.

    /// Works out the charts that the figure's plots still lack, and returns all that it shows. The
    /// case gains whatever it needs to give the same figure again. `wanted` replaces the usual
    /// detail of the plots against time.
    FigureContent complete(const Progress& progress, std::optional<History::Detail> wanted = {});
};

/// Writes the figure as PNG, PDF or SVG, by the file's extension and with the case inside; or the
/// data of its first plot as CSV. Throws InputError or SystemError.
void writeFigure(OutputFile& file, FigureSource source, const Progress& progress = {});

} // namespace d2t4
