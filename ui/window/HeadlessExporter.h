#pragma once

#include "core/export/Frames.h"
#include "core/measure/History.h"
#include "core/study/Convergence.h"
#include "ui/figure/ImageLimits.h"

#include <memory>

namespace d2t4 {

/// A file that is made from a run.
struct RunOutput {
    using Step = std::function<void(const Run&, const Progress&)>;

    Step record; ///< Called at every frame's step, if it is set.
    Step finish; ///< Called at the last step, to put the file in place.
};

struct PixelSize {
    int width = 0;
    int height = 0;
};

/// Makes pictures without a window.
class HeadlessExporter {
public:
    /// Starts Qt and OpenGL. Throws SystemError without a display or OpenGL 3.2.
    /// `size` takes the place of each figure's own.
    explicit HeadlessExporter(std::optional<PixelSize> size = {});
    ~HeadlessExporter();

    /// Writes a figure of the run as PNG, PDF or SVG, with its case inside. Plots against time need
    /// a history for each run.
    void writeFigure(OutputFile& file, const Run& run, const FigureSettings& figure,
                     std::span<const History> histories, const Progress& progress = {}) const;
    /// Writes the plot of the study that a case keeps at a step, given its rows for each run.
    void writeConvergence(OutputFile& file, Case experiment, std::int64_t step,
                          std::span<const std::vector<ConvergenceRow>> rows) const;
    /// An output that writes an animation. It must not outlive this exporter. Throws InputError if
    /// memory is short, and SystemError if the file cannot be written.
    RunOutput animation(const Path& path, PixelSize size, int framesPerSecond,
                        const Case& experiment, const FramePlan& plan);

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

/// Writes a plot's numbers as CSV. It needs no display.
void writePlotData(OutputFile& file, const Run& run, PlotKind kind,
                   std::span<const History> histories, const Progress& progress = {});

/// One of the paper's tables in LaTeX, with the computed numbers beside the printed ones.
std::string paperTableAsLatex(int table);

} // namespace d2t4
