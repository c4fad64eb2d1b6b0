#pragma once

#include "core/files/Files.h"
#include "ui/figure/FigureRenderer.h"
#include "ui/worker/Frame.h"

namespace d2t4 {

/// All that a figure is made from, as it was at one instant.
struct FigureSource {
    std::shared_ptr<const Run> run;
    FramePtr frame{}; ///< The window's frame, which tells what panels can be offered.
    Case experiment;  ///< The case with its title and view, set to open at the run's step.
    /// A history for each run, in the detail that the file needs. If empty, the case is replayed.
    std::span<const History> histories{};
    Hold usualHold = Hold::Coefficient; ///< What a study holds, if the case keeps no study.
    Charts charts{}; ///< The charts known already. Others are worked out from the case.
    OffscreenSurface surface{};
    std::optional<QSize> pixels{}; ///< A size that replaces the one in the case.

    /// Works out the charts that the figure's plots still lack, and returns all that it shows. The
    /// case gains whatever it needs to give the same figure again. `wanted` replaces the usual
    /// detail of the plots against time.
    FigureContent complete(const Progress& progress, std::optional<History::Detail> wanted = {});
};

/// Writes the figure as PNG, PDF or SVG, by the file's extension and with the case inside; or the
/// data of its first plot as CSV. Throws InputError or SystemError.
void writeFigure(OutputFile& file, FigureSource source, const Progress& progress = {});

} // namespace d2t4
