#include "ui/panels/SettingControls.h"

#include "ui/style/MathText.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/SegmentedControl.h"

namespace d2t4 {

void followCurrentFrames(Simulation& simulation, QObject* control,
                         std::function<void(const Frame&)> show) {
    QObject::connect(&simulation, &Simulation::frameReady, control,
                     [&simulation, show = std::move(show)](const Frame& frame) {
                         if (simulation.isCurrent())
                             show(frame);
                     });
}

QString tipOf(Key key) {
    const Declaration& declaration = declarationOf(key);
    QString tip = translated(declaration.meaning) + ".";
    if (declaration.stable)
        tip += "\n" +
               QObject::tr("Stable from %1 to %2; the red ends are not.")
                   .arg(mathNumber(declaration.stable->low), mathNumber(declaration.stable->high));
    else if (declaration.slider)
        tip += "\n" + QObject::tr("Type for more than the slider offers, up to %1.")
                          .arg(declaration.limits.high);
    return mathToHtml(tip);
}

std::optional<Value> readTyped(Simulation& simulation, Key key, const QString& text) {
    try {
        Value value = declarationOf(key).parse(text.toStdString());
        if (const auto warning = declarationOf(key).warningOn(text.toStdString()))
            Q_EMIT simulation.warned(toQt(*warning));
        return value;
    } catch (const SettingError& error) {
        Q_EMIT simulation.refused({error.what(), key});
        return std::nullopt;
    }
}

NumberBox* makeSettingBox(Simulation& simulation, Key key, const QString& accessibleName,
                          int columns) {
    auto* box =
        named(new NumberBox, toQt(declarationOf(key).name) + ".box", tipOf(key), accessibleName);
    box->setColumns(columns);
    QObject::connect(box, &NumberBox::entered, box, [&simulation, key](const QString& text) {
        if (const auto value = readTyped(simulation, key, text))
            simulation.edit(Settings().set(key, *value));
    });
    followCurrentFrames(simulation, box, [key, box](const Frame& frame) {
        const Settings& settings = frame.experiment->settings;
        if (settings.has(key) || declarationOf(key).fallback)
            box->display(settings.number(key));
    });
    return box;
}

QWidget* makeSettingRow(Simulation& simulation, Key key, const QString& label) {
    return rowWidget({{mathLabel(label), 1}, makeSettingBox(simulation, key, label, 6)});
}

QWidget* makeLatticeSwitch(Simulation& simulation, const QString& name) {
    auto* lattices = new SegmentedControl(name);
    lattices->add(static_cast<int>(Lattice::Triangles), "triangles", QObject::tr("Triangles"),
                  QObject::tr("The paper's D2T4: four populations in each cell"));
    lattices->add(static_cast<int>(Lattice::Squares), "squares", QObject::tr("Squares"),
                  QObject::tr("D2Q5, as in the textbooks: five populations in each cell"));
    lattices->add(static_cast<int>(Lattice::Hexagons), "hexagons", QObject::tr("Hexagons"),
                  QObject::tr("D2T7: seven populations in each cell"));
    const auto inForce = [&simulation] {
        return static_cast<int>(simulation.frame()->run(simulation.selected()).equation.lattice);
    };
    QObject::connect(lattices, &SegmentedControl::chosen, lattices, [&simulation, inForce](int id) {
        if (!simulation.isCurrent() || inForce() != id)
            simulation.adjust(Settings().set(Key::Lattice, static_cast<Lattice>(id)));
    });
    followCurrentFrames(simulation, lattices, [lattices, inForce](const Frame& frame) {
        lattices->setCurrent(inForce());
        const QString reason = frame.grid->domain() == Domain::MeshFile
                                   ? QObject::tr("A mesh file brings its own triangles.")
                                   : QString();
        for (const Lattice other : {Lattice::Squares, Lattice::Hexagons})
            lattices->setDisabledReason(static_cast<int>(other), reason);
    });
    return lattices;
}

} // namespace d2t4
