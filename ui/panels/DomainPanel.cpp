#include "core/casefile/CaseFile.h"
#include "core/settings/DomainChange.h"
#include "ui/panels/PanelParts.h"
#include "ui/panels/SettingControls.h"
#include "ui/style/Captions.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/FileDialogs.h"
#include "ui/widgets/SegmentedControl.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QRegularExpression>

namespace d2t4 {
namespace {

/// "(0, 0) (1, 0) (0, 1)", with a bar between two polygons.
QString inRoundBrackets(const std::string& toml) {
    return toQt(toml)
        .replace("]], [[", ") | (")
        .replace("], [", ") (")
        .replace(QRegularExpression(R"(^\[+\]$)"), "")
        .replace(QRegularExpression(R"(^\[+)"), "(")
        .replace(QRegularExpression(R"(\]+$)"), ")");
}

/// A box for the corners of the polygon, or of its holes. The text is applied when it is entered.
QWidget* makeCornersBox(Simulation& simulation, Key key) {
    const Declaration& declaration = declarationOf(key);
    auto* edit = named(new QLineEdit, toQt(declaration.name) + ".corners", {},
                       translated(declaration.meaning));
    edit->setMaxLength(1'000'000);
    edit->setPlaceholderText(QObject::tr("none"));
    edit->setToolTip(key == Key::Outline
                         ? QObject::tr("The corners in order, as in (0, 0) (1, 0) (0.5, 1). Tools "
                                       "› Outline moves them with the mouse.")
                         : QObject::tr("The corners of each hole, with a | between two holes."));
    auto* form = new QFormLayout(new QWidget);
    form->setContentsMargins({});
    form->addRow(key == Key::Outline ? QObject::tr("Corners") : QObject::tr("Holes"), edit);

    QObject::connect(edit, &QLineEdit::editingFinished, edit, [&simulation, key, edit] {
        // What is refused stays in the box, to be corrected.
        if (const auto value =
                edit->isModified() ? readTyped(simulation, key, edit->text()) : std::nullopt)
            simulation.edit(Settings().set(key, *value));
        edit->setModified(false);
    });
    QObject::connect(
        &simulation, &Simulation::frameReady, edit,
        [key, edit, shown = std::uint64_t{0}, known = std::string()](const Frame& frame) mutable {
            const Settings& settings = frame.experiment->settings;
            const bool restarted = std::exchange(shown, frame.generation) != frame.generation;
            if (settings.domain() != Domain::Polygon ||
                (std::exchange(known, settings.formula(key)) == settings.formula(key) &&
                 !restarted))
                return;
            edit->setText(inRoundBrackets(known));
            edit->setCursorPosition(0);
        });
    return form->parentWidget();
}

bool fitsDomain(Lattice lattice, Domain domain) {
    return lattice == Lattice::Triangles || domain == Domain::Rectangle ||
           (lattice == Lattice::Squares && domain == Domain::Channel);
}

QString meaningOfWalls(const Frame& frame) {
    const Settings& settings = frame.experiment->settings;
    if (settings.domain() == Domain::Rectangle && frame.openCells == frame.grid->cellCount())
        return QObject::tr("No walls, until you draw some.");
    QStringList own;
    for (const auto& [name, keys] : settings.boundaries())
        own << toQt(name);
    const QString rule = describeWall(settings.walls(), settings.model());
    if (isMeshed(settings.domain())) // Its walls may be many, and their names are not ours.
        return QObject::tr("%1 The Mesh tab lists the walls, and their own rules.").arg(rule);
    return own.isEmpty()
               ? QObject::tr("%1 Tools › Wall rule gives one wall its own.").arg(rule)
               : QObject::tr("The rule above is for every wall but %1.").arg(own.join(", "));
}

class DomainPanel : public QWidget {
public:
    explicit DomainPanel(Simulation& simulation) : simulation_(simulation) {
        domain_->setMaxVisibleItems(domainNames.size());
        domain_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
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
        openBorders_->setToolTip(tr("A layer along each periodic side swallows what enters it, as "
                                    "if the domain went on for ever"));
        connect(openBorders_, &QCheckBox::clicked, this, [this](bool on) {
            simulation_.edit(Settings().set(Key::OpenBorders, on ? 0.2 : 0.0));
        });
        layOutColumn(this, {lattice_, domain_, outline_, holes_, openBorders_, thickness_, walls_,
                            value_, admittance_, remark_});

        connect(domain_, &QComboBox::activated, this,
                [this](int index) { chooseDomain(static_cast<Domain>(index)); });
        connect(walls_, &SegmentedControl::chosen, this, [this](int id) {
            simulation_.edit(Settings().set(Key::Walls, static_cast<WallKind>(id)));
        });
        followCurrentFrames(simulation, this, [this](const Frame& frame) { showFrame(frame); });
    }

private:
    void chooseDomain(Domain domain) {
        const FramePtr frame = simulation_.frame();
        if (!frame)
            return;
        if (domain == Domain::MeshFile) {
            domain_->setCurrentIndex(static_cast<int>(frame->grid->domain()));
            askWhatToOpen(window(), tr("Run this case on a mesh"),
                          tr("Meshes from Gmsh or FreeFEM (*.msh)"), [this](const Path& path) {
                              simulation_.editSlowly(
                                  [path](const Run& run, const Progress& progress) {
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

    void showFrame(const Frame& frame) {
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
        lattice_->setVisible(!frame.second); // It then stands beside the sliders.
        QString remark = meaningOfWalls(frame);
        for (const RunFrame* run : frame.runs())
            if (!fitsDomain(run->equation.lattice, settings.domain()) &&
                (run->id == RunId::A || run->equation.lattice != frame.equation.lattice))
                remark +=
                    ' ' + tr("The %1 do not fit this domain. Their staircase is of first order.")
                              .arg(labelOf(run->equation.lattice));
        remark_->setText(mathToHtml(remark));
    }

    Simulation& simulation_;
    QWidget* lattice_ = makeLatticeSwitch(simulation_, "lattice");
    QComboBox* domain_ = named(new QComboBox, "domain", tipOf(Key::Domain), tr("Domain"));
    SegmentedControl* walls_ = new SegmentedControl("walls");
    QWidget* value_ = makeFormulaBox(simulation_, Key::WallValue);
    QWidget* admittance_ = makeSettingRow(simulation_, Key::Admittance, tr("Admittance a"));
    QCheckBox* openBorders_ = new QCheckBox(tr("Open borders"));
    QWidget* thickness_ = makeSettingRow(simulation_, Key::OpenBorders, tr("Their thickness"));
    QLabel* remark_ = noteLabel();
    QWidget* outline_ = makeCornersBox(simulation_, Key::Outline);
    QWidget* holes_ = makeCornersBox(simulation_, Key::Holes);
    // The last polygon is kept, so that it comes back after a look at another domain.
    std::string lastOutline_ = "0,0; 1.6,0; 1.6,0.6; 0.9,1; 0,0.7";
    std::string lastHoles_ = "0.5,0.25; 0.8,0.25; 0.8,0.55; 0.5,0.55";
};

} // namespace

QWidget* makeDomainPanel(Simulation& simulation) {
    return new DomainPanel(simulation);
}

} // namespace d2t4
