#include "ui/meshes/MeshPage.h"

#include "core/settings/DomainShape.h"
#include "core/settings/WallRules.h"
#include "core/unstructured/UnstructuredGrid.h"
#include "ui/document/ViewModel.h"
#include "ui/meshes/RegionDialog.h"
#include "ui/style/Captions.h"
#include "ui/style/MathText.h"
#include "ui/view/WallRuleDialog.h"
#include "ui/widgets/Builders.h"
#include "ui/worker/Simulation.h"

#include <QHeaderView>
#include <QPushButton>
#include <QTreeWidget>

namespace d2t4 {
namespace {

QTreeWidget* newList(const QString& name, const QString& accessibleName,
                     const QStringList& headings) {
    auto* list = named(new QTreeWidget, name, {}, accessibleName);
    list->setHeaderLabels(headings);
    list->setRootIsDecorated(false);
    list->setUniformRowHeights(true);
    list->setAllColumnsShowFocus(true);
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list->header()->setSectionResizeMode(QHeaderView::Stretch);
    list->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    return list;
}

QWidget* withButtonsBelow(QWidget* content, const QList<QPushButton*>& buttons) {
    auto* row = new QHBoxLayout;
    for (QPushButton* button : buttons)
        row->addWidget(button);
    row->addStretch();
    return columnWidget({{content, 1}, row});
}

/// Replaces the rows, and keeps the one that was chosen.
void fillList(QTreeWidget& list, const QList<QStringList>& rows) {
    const int chosen = std::max(0, list.indexOfTopLevelItem(list.currentItem()));
    list.clear();
    for (const QStringList& row : rows)
        list.addTopLevelItem(new QTreeWidgetItem(row));
    list.setCurrentItem(list.topLevelItem(std::min<int>(chosen, rows.size() - 1)));
    list.parentWidget()->setVisible(!rows.isEmpty());
}

QString summaryOf(const WallRule& rule) {
    switch (rule.kind) {
    case WallKind::Fixed: return MeshPage::tr("fixed at %1").arg(toQt(rule.value));
    case WallKind::Open:
        return MeshPage::tr("open to %1, a = %2")
            .arg(toQt(rule.value), QString::number(rule.admittance, 'g', 4));
    case WallKind::Reflecting: break;
    }
    return MeshPage::tr("reflecting");
}

} // namespace

MeshPage::MeshPage(Simulation& simulation, ViewModel& view)
    : PlotPage(simulation, "meshPage", tr("Mesh")), view_(view), report_(new QLabel),
      walls_(newList("mesh.walls", tr("Walls"), {tr("Wall"), tr("Rule")})),
      regions_(newList("mesh.regions", tr("Regions"), {tr("Region"), tr("Medium")})) {
    layOutRow(this, {{makeReport(), 5}, {makeWalls(), 4}, {makeRegions(), 4}}, {10, 8, 10, 6}, 12);
    setAvailable(false);
    connect(&simulation, &Simulation::frameReady, this, [this](const Frame& frame) {
        setAvailable(asUnstructured(*frame.grid) != nullptr);
        if (frame.grid != grid_ && !isVisible()) { // A large mesh is not kept for a hidden page.
            grid_.reset();
            shown_.reset();
        }
    });
}

QWidget* MeshPage::makeReport() {
    report_->setObjectName("mesh.report");
    report_->setTextFormat(Qt::PlainText);
    report_->setWordWrap(true);
    report_->setAlignment(Qt::AlignTop);
    QScrollArea* scroll = inScrollArea(report_);
    scroll->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);

    QPushButton* quality =
        named(new QPushButton(tr("Time steps")), "mesh.quality",
              tr("Colour each cell by the time step that it allows, and mark the worst (0)"));
    quality->setCheckable(true);
    connect(quality, &QPushButton::clicked, this, [this](bool on) {
        ViewSettings settings = view_.settings();
        settings.field = on ? Field::TimeStep : Field::Rho;
        settings.split = settings.surface = false;
        view_.replace(settings);
    });
    connect(&view_, &ViewModel::changed, quality, [quality](const ViewSettings& now) {
        quality->setChecked(now.field == Field::TimeStep && !now.split);
    });
    QPushButton* worst =
        named(new QPushButton(tr("Worst cell")), "mesh.worst",
              tr("Zoom in on the cell that sets the time step. F shows all again"));
    connect(worst, &QPushButton::clicked, this, &MeshPage::showWorstCell);
    return withButtonsBelow(scroll, {quality, worst});
}

QWidget* MeshPage::makeWalls() {
    QPushButton* change = named(new QPushButton(tr("Set its rule…")), "mesh.wall.change",
                                tr("Give the chosen wall a rule of its own"));
    dropRule_ = named(new QPushButton(tr("Clear")), "mesh.wall.drop",
                      tr("Take the chosen wall's own rule away"));
    const auto ask = [this] {
        if (const DomainWall* wall = chosenWall())
            askForRuleOn(*wall, simulation(), *this);
    };
    connect(change, &QPushButton::clicked, this, ask);
    connect(walls_, &QTreeWidget::itemActivated, this, ask);
    connect(dropRule_, &QPushButton::clicked, this, [this] {
        if (const DomainWall* wall = chosenWall())
            simulation().edit(
                withRuleOn(simulation().frame()->experiment->settings, *wall, std::nullopt));
    });
    connect(walls_, &QTreeWidget::currentItemChanged, this, [this] {
        dropRule_->setEnabled(shown_ && chosenWall() != nullptr &&
                              ownRuleOf(*shown_, *chosenWall()));
    });
    return withButtonsBelow(walls_, {change, dropRule_});
}

QWidget* MeshPage::makeRegions() {
    QPushButton* change = named(new QPushButton(tr("Set its medium…")), "mesh.region.change",
                                tr("Give the chosen region a capacity and a conductivity"));
    const auto ask = [this] {
        const std::vector<MeshGroup> regions =
            DomainShape(simulation().frame()->experiment->settings).regions();
        if (const int row = regions_->indexOfTopLevelItem(regions_->currentItem());
            row >= 0 && row < std::ssize(regions))
            askForMediumIn(regions[row], simulation(), window());
    };
    connect(change, &QPushButton::clicked, this, ask);
    connect(regions_, &QTreeWidget::itemActivated, this, ask);
    return withButtonsBelow(regions_, {change});
}

const DomainWall* MeshPage::chosenWall() const {
    const int row = walls_->indexOfTopLevelItem(walls_->currentItem());
    return row >= 0 && row < std::ssize(listed_) ? &listed_[row] : nullptr;
}

void MeshPage::showWorstCell() {
    const UnstructuredGrid* grid =
        asUnstructured(*simulation().frame()->run(simulation().selected()).grid);
    if (grid == nullptr)
        return;
    const Vec2 worst = grid->meshReport().worst;
    const Box bounds = grid->bounds();
    constexpr double cellsAcross = 10;
    const double side = grid->sideOf(grid->cellAt(worst).value_or(CellId()));
    ViewSettings settings = view_.settings();
    settings.field = Field::TimeStep;
    settings.split = settings.surface = false;
    settings.zoom = std::clamp(bounds.size().y / (cellsAcross * side), 1.0, zoomLimits.high);
    settings.pan = settings.zoom > 1 ? worst - bounds.centre() : Vec2{};
    view_.replace(settings);
}

void MeshPage::listWalls(const Settings& settings, const CellGrid& grid) {
    listed_ = grid.walls();
    QList<QStringList> rows;
    for (const DomainWall& wall : listed_) {
        const auto own = ownRuleOf(settings, wall);
        rows << QStringList{toQt(wall.name), own ? summaryOf(*own)
                                             : wall.runsInside
                                                 ? tr("(inside, and no wall)")
                                                 : '(' + summaryOf(settings.wallCondition()) + ')'};
    }
    fillList(*walls_, rows);
}

void MeshPage::listRegions(const Settings& settings) {
    QList<QStringList> rows;
    for (const MeshGroup& region : DomainShape(settings).regions()) {
        QStringList parts;
        if (const auto name = keyOf(settings.regions(), region.name, region.number))
            for (const auto& [key, value] : settings.regions().at(*name))
                parts << toQt(declarationOf(key).symbol) + " = " +
                             toQt(std::get<std::string>(value));
        rows << QStringList{toQt(region.name),
                            parts.isEmpty() ? tr("(as elsewhere)") : parts.join(", ")};
    }
    fillList(*regions_, rows);
}

void MeshPage::refresh(const Frame& frame) {
    const RunFrame& run = frame.run(simulation().selected());
    const UnstructuredGrid* grid = asUnstructured(*run.grid);
    const Settings& settings = frame.experiment->settings;
    if (grid == nullptr || (run.grid == grid_ && shown_ == settings))
        return;
    grid_ = run.grid;
    shown_ = settings;
    const MeshReport& report = grid->meshReport();
    QStringList sentences;
    if (frame.second)
        sentences << tr("The mesh of run %1. The walls and regions are those of both.")
                         .arg(labelOf(run.id));
    if (!report.isStaircase)
        sentences << tr("%1 triangles make %2 cells, with an area of %3.")
                         .arg(countText(report.triangles), countText(report.cells),
                              QString::number(report.area, 'g', 6));
    for (const std::string& sentence : report.sentences())
        sentences << toQt(sentence);
    report_->setText(sentences.join('\n'));
    listWalls(settings, *grid);
    listRegions(settings);
}

} // namespace d2t4
