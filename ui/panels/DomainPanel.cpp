#include "ui/panels/DomainPanel.h"

#include "core/casefile/CaseFile.h"
#include "core/settings/DomainChange.h"
#include "ui/panels/FormulaBox.h"
#include "ui/panels/LatticeSwitch.h"
#include "ui/panels/OutlineBox.h"
#include "ui/panels/SettingRow.h"
#include "ui/panels/SettingSlider.h"
#include "ui/style/Captions.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/FileDialogs.h"
#include "ui/widgets/SegmentedControl.h"
#include "ui/worker/Simulation.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>

namespace d2t4 {
namespace {

bool fitsDomain(Lattice lattice, Domain domain) {
    return lattice == Lattice::Triangles || domain == Domain::Rectangle ||
           (lattice == Lattice::Squares && domain == Domain::Channel);
}

QString meaningOfWalls(const Frame& frame) {
    const Settings& settings = frame.experiment->settings;
    if (settings.domain() == Domain::Rectangle && frame.openCells == frame.grid->cellCount())
        return DomainPanel::tr("No walls, until you draw some.");
    QStringList own;
    for (const auto& [name, keys] : settings.boundaries())
        own << toQt(name);
    const QString rule = describeWall(settings.walls(), settings.model());
    if (isMeshed(settings.domain())) // Its walls may be many, and their names are not ours.
        return DomainPanel::tr("%1 The Mesh tab lists the walls, and their own rules.").arg(rule);
    return own.isEmpty()
               ? DomainPanel::tr("%1 Tools › Wall rule gives one wall its own.").arg(rule)
               : DomainPanel::tr("The rule above is for every wall but %1.").arg(own.join(", "));
}

} // namespace

DomainPanel::DomainPanel(Simulation& simulation)
    : simulation_(simulation), lattice_(new LatticeSwitch(simulation, "lattice")),
      domain_(new QComboBox), walls_(new SegmentedControl("walls")),
      value_(new FormulaBox(simulation, Key::WallValue)),
      admittance_(new SettingRow(simulation, Key::Admittance, tr("Admittance a"))),
      openBorders_(new QCheckBox(tr("Open borders"))),
      thickness_(new SettingRow(simulation, Key::OpenBorders, tr("Their thickness"))),
      remark_(noteLabel()), outline_(new OutlineBox(simulation, Key::Outline)),
      holes_(new OutlineBox(simulation, Key::Holes)) {
    domain_->setObjectName("domain");
    domain_->setMaxVisibleItems(domainNames.size());
    domain_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    domain_->setAccessibleName(tr("Domain"));
    domain_->setToolTip(tipOf(declarationOf(Key::Domain)));
    domain_->addItems({tr("Periodic rectangle"), tr("Channel, with walls left and right"),
                       tr("Triangle"), tr("Hexagon"), tr("Disc"), tr("L shape"),
                       tr("Drum A, which sounds like B"), tr("Drum B, which sounds like A"),
                       tr("Your own polygon"), tr("A mesh file…")});
    walls_->add(static_cast<int>(WallKind::Reflecting), "reflecting", tr("Reflecting"),
                tr("A cell gets back what it sent to the wall"));
    walls_->add(static_cast<int>(WallKind::Fixed), "fixed", tr("Fixed"),
                tr("The wall holds ρ at a value, which may be a formula"));

    walls_->add(static_cast<int>(WallKind::Open), "open", tr("Open"),
                tr("The wall absorbs sound, or lets heat out into the air"));
    openBorders_->setObjectName("openBorders");
    openBorders_->setToolTip(tr("A layer along each periodic side swallows what enters it, as if "
                                "the domain went on for ever"));
    connect(openBorders_, &QCheckBox::clicked, this, [this](bool on) {
        simulation_.edit(Settings().set(Key::OpenBorders, on ? 0.2 : 0.0));
    });
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    for (QWidget* row :
         std::initializer_list<QWidget*>{lattice_, domain_, outline_, holes_, openBorders_,
                                         thickness_, walls_, value_, admittance_, remark_})
        column->addWidget(row);

    connect(domain_, &QComboBox::activated, this,
            [this](int index) { chooseDomain(static_cast<Domain>(index)); });
    connect(walls_, &SegmentedControl::chosen, this, [this](int id) {
        simulation_.edit(Settings().set(Key::Walls, static_cast<WallKind>(id)));
    });
    connect(&simulation, &Simulation::frameReady, this, &DomainPanel::showFrame);
}

void DomainPanel::chooseDomain(Domain domain) {
    const FramePtr frame = simulation_.frame();
    if (!frame)
        return;
    if (domain == Domain::MeshFile) {
        domain_->setCurrentIndex(static_cast<int>(frame->grid->domain()));
        askWhatToOpen(window(), tr("Run this case on a mesh"),
                      tr("Meshes from Gmsh or FreeFEM (*.msh)"), [this](const Path& path) {
                          simulation_.editSlowly([path](const Run& run, const Progress& progress) {
                              return suitedToDomain(run.experiment()->settings,
                                                    loadMeshFile(path, progress));
                          });
                      });
    } else if (domain != frame->grid->domain()) {
        Settings changes = Settings().set(Key::Domain, domain);
        if (domain == Domain::Polygon)
            changes.set(Key::Outline, lastOutline_).set(Key::Holes, lastHoles_);
        simulation_.edit(suitedToDomain(frame->experiment->settings, changes));
    }
}

void DomainPanel::showFrame(const Frame& frame) {
    if (!simulation_.isCurrent())
        return;
    const Settings& settings = frame.experiment->settings;
    domain_->setCurrentIndex(static_cast<int>(settings.domain()));
    if (settings.domain() == Domain::Polygon) {
        lastOutline_ = settings.formula(Key::Outline);
        lastHoles_ = settings.formula(Key::Holes);
    }
    const bool isFile = settings.domain() == Domain::MeshFile;
    domain_->setItemText(static_cast<int>(Domain::MeshFile),
                         isFile ? tr("Mesh: %1").arg(toQt(settings.formula(Key::Mesh)))
                                : tr("A mesh file…"));
    for (QWidget* box : {outline_, holes_})
        box->setVisible(settings.domain() == Domain::Polygon);
    walls_->setCurrent(static_cast<int>(settings.walls()));
    value_->setVisible(settings.inForce(Key::WallValue).has_value());
    admittance_->setVisible(settings.inForce(Key::Admittance).has_value());
    openBorders_->setVisible(frame.grid->periodicInY());
    openBorders_->setChecked(settings.number(Key::OpenBorders) > 0);
    thickness_->setVisible(openBorders_->isChecked());
    value_->display(settings.formula(Key::WallValue));
    lattice_->setVisible(!frame.second); // It then stands beside the sliders.
    QString remark = meaningOfWalls(frame);
    for (const RunFrame* run : frame.runs())
        if (!fitsDomain(run->equation.lattice, settings.domain()) &&
            (run->id == RunId::A || run->equation.lattice != frame.equation.lattice))
            remark += ' ' + tr("The %1 do not fit this domain. Their staircase is of first order.")
                                .arg(labelOf(run->equation.lattice));
    remark_->setText(mathToHtml(remark));
}

} // namespace d2t4
