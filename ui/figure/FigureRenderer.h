#pragma once

#include "core/run/Run.h"
#include "ui/charts/Chart.h"
#include "ui/figure/FigureLayout.h"
#include "ui/render/OffscreenContext.h"
#include "ui/render/RenderState.h"
#include "ui/render/SmoothedField.h"

#include <QImage>

#include <map>

namespace d2t4 {

using Charts = std::map<PlotKind, Chart>;

/// What a figure shows, besides the run.
struct FigureContent {
    ViewSettings view; ///< It includes the figure's own settings.
    QString title{};
    std::optional<Box> closeUp{}; ///< The part of the domain that every field must show.
    Charts charts{};              ///< A chart for each plot among the panels.

    void setPixels(QSize pixels) {
        view.figure.unit = SizeUnit::Pixels;
        view.figure.width = pixels.width();
        view.figure.height = pixels.height();
    }
};

/// Sets a run's fields and plots as a figure, with its title and caption, on any paint device. It
/// stays on the thread that made it.
class FigureRenderer {
public:
    /// A figure that is ready to be painted. Sizes are in the units of FigureScale.
    struct Page {
        struct Panel {
            QRectF cell;
            QString letter;
            std::variant<RenderState, PlotKind> content;
            bool asPaths = false;
        };

        QSizeF size;
        double pixelsPerUnit = 1;
        double millimetresPerUnit = 1;
        QRectF title{};
        QStringList caption{};
        std::vector<Panel> panels{};

        QSize pixels() const { return (size * pixelsPerUnit).toSize(); }
        QSizeF millimetres() const { return size * millimetresPerUnit; }
    };
    /// What a page is laid out for. A preview is a bitmap of bounded size.
    enum class Medium : std::uint8_t { Bitmap, Vector, Preview };

    FigureRenderer(OffscreenSurface surface, FigureContent content);
    /// Makes a renderer for an animation's frames: of this size, opaque, without plots, and with
    /// margins that do not follow the numbers.
    FigureRenderer(OffscreenSurface surface, QSize pixels, const Case& shown,
                   const std::optional<Box>& closeUp = {});

    /// The memory that a bitmap of this size needs.
    static std::size_t bytesFor(QSize pixels);

    const FigureContent& content() const { return content_; }

    /// Widens the colour ranges, which all later pictures share, to suit this run too.
    void widenColourRange(const Run& run);

    /// Lays out the run at its present step. Throws InputError if the size or the type will not do.
    Page compose(const Run& run, Medium medium);
    /// Paints a page, in its own units. Throws InputError, or SystemError if OpenGL fails.
    void paint(QPainter& painter, const Page& page, const Progress& progress = {});

    QImage render(const Page& page, const Progress& progress = {});
    QImage render(const Run& run, const Progress& progress = {}) {
        return render(compose(run, Medium::Bitmap), progress);
    }

private:
    using Item = std::variant<Field, PlotKind>;

    /// The figure's fields and plots, with the view's fields in place of a ViewedFields panel.
    std::vector<Item> items() const;
    /// Places the title, the caption and the panels, and leaves the fields empty.
    Page layOut(const Run& run, Medium medium, PaneParts& parts) const;
    void fillFields(Page& page, const Run& run, Medium medium, const PaneParts& parts);
    void paintField(QPainter& painter, const Page::Panel& panel, const Progress& progress);
    void paintPlot(QPainter& painter, const Page::Panel& panel) const;

    FigureContent content_;
    PlotStyle plotStyle_;
    bool isAnimation_ = false;
    std::map<Field, std::vector<ColourScale>> sharedScales_;
    std::map<Field, ColourScaleTracker> scaleTrackers_;
    std::map<std::pair<Field, RunId>, SmoothedFieldCache> smoothedCaches_;
    OffscreenContext context_;
};

/// An image as the bytes of a PNG file.
std::string encodePng(const QImage& image);

} // namespace d2t4
