#pragma once

#include "core/io/Files.h"
#include "ui/figure/FigureRenderer.h"
#include "ui/worker/Frame.h"

namespace d2t4 {

/// All that a figure is made from, as it was at one instant.
struct FigureSource {
    std::shared_ptr<const Run> run;
    FramePtr frame;  ///< For the histories in its plots.
    Case experiment; ///< With the title and the view, and set to open at the run's step.
    std::optional<Box> closeUp{};
    Charts charts{}; ///< Those that are known already. Others are worked out from the view.
    OffscreenSurface surface{};
    std::optional<QSize> pixels{}; ///< In place of the size that the case gives.

    /// Works out the charts that the figure's plots still lack, and returns all that it shows.
    FigureContent complete(const Progress& progress = {});
};

/// Writes the figure as PNG, PDF or SVG, by the file's extension and with the case inside; or the
/// data of its first plot as CSV. Throws InputError or SystemError.
void writeFigure(OutputFile& file, FigureSource source, const Progress& progress = {});

} // namespace d2t4
