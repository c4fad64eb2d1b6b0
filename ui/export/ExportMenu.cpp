#include "ui/export/ExportMenu.h"

#include "core/export/RunFiles.h"
#include "ui/charts/Plot.h"
#include "ui/document/ViewModel.h"
#include "ui/export/Exporter.h"
#include "ui/export/FigureDialog.h"
#include "ui/export/FrameSink.h"
#include "ui/style/Icons.h"
#include "ui/style/MathText.h"
#include "ui/tabs/PlotPage.h"
#include "ui/tabs/PlotTabs.h"
#include "ui/widgets/Banner.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/Controls.h"
#include "ui/worker/Simulation.h"

#include <QDir>
#include <QFileInfo>

namespace d2t4 {

ExportMenu::ExportMenu(QWidget& window, Simulation& simulation, ViewModel& view, Exporter& exporter,
                       PlotTabs& plots, Banner& banner)
    : QMenu(tr("&Export"), &window), window_(window), simulation_(simulation), view_(view),
      exporter_(exporter), plots_(plots), banner_(banner) {
    setIcon(iconOf(Icon::Export));
    menuAction()->setToolTip(tr("Save pictures, plots and data"));
    QAction* picture = add("export.picture", tr("&Figure as PNG, PDF or SVG…"),
                           Qt::CTRL | Qt::Key_P, [this] { exportFigure(nullptr); });
    picture->setIcon(iconOf(Icon::Camera));
    add("export.clipboard", tr("&Copy the figure"), Qt::CTRL | Qt::SHIFT | Qt::Key_C,
        [this] { exporter_.collectInput(std::bind_front(&Exporter::copyFigure, &exporter_)); });
    add("export.window", tr("Whole &window as PNG…"), {}, [this] { exportWindow(); });
    add("export.film", tr("&Animation as MP4, GIF or PNG frames…"), {},
        [this] { exportFrames(AnimationDialog::Kind::Animation); });
    addSeparator();
    constexpr int mostPlots = 4;
    for (int i = 0; i < mostPlots; ++i)
        plotActions_ << add(QString("export.plot%1").arg(i), {}, {}, [this, i] {
            if (const Plot* plot = plots_.plots().value(i))
                exportFigure(plot);
        });
    connect(this, &QMenu::aboutToShow, this, &ExportMenu::listPlots);
    afterPlots_ = addSeparator();
    add("export.fields", tr("F&ields as CSV or VTU…"), Qt::CTRL | Qt::Key_E, [this] {
        askForDataPath(tr("Export the fields"), "fields",
                       {{tr("Table"), "csv"}, {tr("VTK grid, for ParaView"), "vtu"}},
                       [this](const Path& path) { exporter_.writeFields(path); });
    });
    add("export.series", tr("&Time series for ParaView…"), {},
        [this] { exportFrames(AnimationDialog::Kind::Series); });
    const auto asCsv = [this](const QString& title, const char* subject, auto write) {
        return [=, this] {
            askForDataPath(title, subject, {{tr("Table"), "csv"}},
                           std::bind_front(write, &exporter_));
        };
    };
    add("export.history", tr("Error &history as CSV…"), {},
        asCsv(tr("Export the history"), "history", &Exporter::writeHistory));
    QAction* probes = add("export.probes", tr("P&robes as CSV…"), {},
                          asCsv(tr("Export the probes"), "probes", &Exporter::writeProbes));
    QAction* profile = add("export.profile", tr("Pr&ofile as CSV…"), {},
                           asCsv(tr("Export the profile"), "profile", &Exporter::writeProfile));
    connect(&simulation_, &Simulation::frameReady, this, [probes, profile](const Frame& frame) {
        probes->setEnabled(!frame.instruments.probes.empty());
        profile->setEnabled(!frame.profile.empty());
    });
}

QAction* ExportMenu::add(const QString& name, const QString& text, const QKeySequence& keys,
                         const std::function<void()>& call) {
    return addEntry(*this, name, text, keys, [this, call] {
        NumberBox::commitTyping();
        simulation_.setPlaying(false);
        simulation_.whenCurrent(call);
    });
}

void ExportMenu::askForPath(const QString& title, const QString& subject,
                            const QList<FileKind>& kinds, const PathReceiver& receiver) {
    const Frame& frame = *simulation_.frame();
    const QString model = toQt(descriptionOf(frame.equation).name);
    const Settings& settings = frame.experiment->settings;
    const QString mesh =
        settings.domain() == Domain::MeshFile ? "mesh" : "nx" + QString::number(settings.nx());
    askWhereToSave(&window_, title, QString("%1-%2-%3").arg(model, mesh, subject), kinds, receiver);
}

void ExportMenu::askForDataPath(const QString& title, const QString& subject,
                                const QList<FileKind>& kinds, const PathReceiver& receiver) {
    askForPath(title, subject, kinds, [this, receiver](const Path& path) {
        const Path second = pathOf(path, RunId::B);
        if (simulation_.frame()->second && QFileInfo(second).exists())
            confirmReplacing(&window_, second, [receiver, path] { receiver(path); });
        else
            receiver(path);
    });
}

void ExportMenu::exportFigure(const Plot* plot) {
    const auto only = plot != nullptr ? std::optional(plot->id()) : std::nullopt;
    exporter_.collectInput([this, only, stem = plot != nullptr ? plot->objectName() : "figure"](
                               FigureSource source) {
        if (ViewSettings& view = source.experiment.view; only) {
            view.figure.panels = {only->first};
            if (view.split && (only->first == PlotKind::Probes || only->first == PlotKind::Profile))
                view.plots.splitField = only->second;
        }
        auto* dialog = new FigureDialog(std::move(source), &window_);
        connect(dialog, &FigureDialog::chosen, this,
                [this, stem, isPlot = only.has_value()](const FigureSource& chosen,
                                                        FigureDialog::Target target) {
                    FigureSettings kept = chosen.experiment.view.figure;
                    if (isPlot)
                        kept.panels = view_.settings().figure.panels;
                    view_.set(&ViewSettings::figure, kept);
                    target == FigureDialog::Target::Clipboard ? exporter_.copyFigure(chosen)
                                                              : askForFigurePath(chosen, stem);
                });
        dialog->open();
    });
}

void ExportMenu::askForFigurePath(const FigureSource& source, const QString& stem) {
    const FigureSettings& figure = source.experiment.view.figure;
    QList<FileKind> kinds{{tr("Picture"), "png"},
                          {tr("Vector graphics, for print"), "pdf"},
                          {tr("Vector graphics, to edit"), "svg"}};
    if (figure.unit == SizeUnit::Millimetres)
        kinds.swapItemsAt(0, 1);
    if (figure.panels.size() == 1 && std::holds_alternative<PlotKind>(figure.panels.front()))
        kinds.append({tr("The plot's numbers"), "csv"});
    askForPath(tr("Save the figure"), stem, kinds,
               [this, source](const Path& path) { exporter_.writeFigure(path, source); });
}

void ExportMenu::exportFrames(AnimationDialog::Kind kind) {
    const Frame& frame = *simulation_.frame();
    const std::int64_t last =
        frame.furthest > 0 ? frame.furthest : 5 * frame.experiment->settings.nx();
    auto* dialog = new AnimationDialog(kind, last, format_, &window_);
    connect(dialog, &QDialog::accepted, this, [this, dialog, kind] {
        const FramePlan plan = dialog->plan();
        if (kind == AnimationDialog::Kind::Animation) {
            format_ = dialog->format();
            exportAnimation(plan);
        } else {
            askForDataPath(tr("Export the time series"), "series",
                           {{tr("ParaView collection"), "pvd"}},
                           [this, plan](const Path& path) { exporter_.writeSeries(path, plan); });
        }
    });
    dialog->open();
}

void ExportMenu::exportAnimation(const FramePlan& plan) {
    QList<FileKind> kinds;
    if (isFfmpegInstalled())
        kinds = {{tr("Film"), "mp4"}, {tr("Animated picture"), "gif"}};
    kinds.append({tr("Folder of numbered pictures"), "png"});
    askForPath(tr("Save the animation"), "film", kinds, [this, plan](const Path& path) {
        const auto write = [this, plan, path] { exporter_.writeAnimation(path, plan, format_); };
        const Path folder = FrameFiles::folderFor(path);
        if (extensionOf(path) == "png" &&
            !QDir(fromPath(folder)).entryList({"frame_*.png"}).isEmpty())
            confirmReplacing(&window_, folder, write);
        else
            write();
    });
}

void ExportMenu::exportWindow() {
    if (!simulation_.frame()->diverged)
        banner_.hide();
    plots_.current()->flush();
    askForPath(tr("Save the whole window"), "window", {{tr("Picture"), "png"}},
               [this, image = window_.grab().toImage(), experiment = exporter_.caseForExport()](
                   const Path& path) { exporter_.writeImage(path, image, experiment); });
}

void ExportMenu::listPlots() {
    const QList<Plot*> plots = plots_.plots();
    for (qsizetype i = 0; i < plotActions_.size(); ++i) {
        plotActions_[i]->setVisible(i < plots.size());
        if (i < plots.size())
            plotActions_[i]->setText(tr("%1, as a figure or CSV…").arg(plots[i]->accessibleName()));
    }
    for (QAction* action : std::exchange(copyActions_, plots_.current()->actions()))
        removeAction(action);
    insertActions(afterPlots_, copyActions_);
}

} // namespace d2t4
