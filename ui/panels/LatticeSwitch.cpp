#include "ui/panels/LatticeSwitch.h"

#include "ui/worker/Simulation.h"

namespace d2t4 {

LatticeSwitch::LatticeSwitch(Simulation& simulation, const QString& name) : SegmentedControl(name) {
    add(static_cast<int>(Lattice::Triangles), "triangles", tr("Triangles"),
        tr("The paper's D2T4: four populations in each cell"));
    add(static_cast<int>(Lattice::Squares), "squares", tr("Squares"),
        tr("D2Q5, as in the textbooks: five populations in each cell"));
    add(static_cast<int>(Lattice::Hexagons), "hexagons", tr("Hexagons"),
        tr("D2T7: seven populations in each cell"));
    const auto inForce = [&simulation] {
        return simulation.frame()->run(simulation.selected()).equation.lattice;
    };
    connect(this, &SegmentedControl::chosen, this, [&simulation, inForce](int id) {
        if (!simulation.isCurrent() || inForce() != static_cast<Lattice>(id))
            simulation.adjust(Settings().set(Key::Lattice, static_cast<Lattice>(id)));
    });
    connect(&simulation, &Simulation::frameReady, this, [this, &simulation, inForce] {
        if (!simulation.isCurrent())
            return;
        setCurrent(static_cast<int>(inForce()));
        for (const Lattice other : {Lattice::Squares, Lattice::Hexagons})
            setDisabledReason(static_cast<int>(other),
                              simulation.frame()->grid->domain() == Domain::MeshFile
                                  ? tr("A mesh file brings its own triangles.")
                                  : QString());
    });
}

} // namespace d2t4
