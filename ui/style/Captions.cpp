#include "ui/style/Captions.h"

#include "core/base/Words.h"
#include "ui/style/MathText.h"

#include <QCoreApplication>

namespace d2t4 {

namespace {

class Captions {
    Q_DECLARE_TR_FUNCTIONS(d2t4::Captions)
};

} // namespace

QString labelOf(Model model) {
    return model == Model::Diffusion ? Captions::tr("Diffusion") : Captions::tr("Acoustics");
}

QString labelOf(Lattice lattice) {
    switch (lattice) {
    case Lattice::Squares: return Captions::tr("squares");
    case Lattice::Hexagons: return Captions::tr("hexagons");
    case Lattice::Triangles: break;
    }
    return Captions::tr("triangles");
}

QString labelOf(WallKind kind) {
    switch (kind) {
    case WallKind::Fixed: return Captions::tr("Fixed");
    case WallKind::Open: return Captions::tr("Open");
    case WallKind::Reflecting: break;
    }
    return Captions::tr("Reflecting");
}

QString describeWall(WallKind kind, Model model) {
    const bool diffusion = model == Model::Diffusion;
    switch (kind) {
    case WallKind::Fixed:
        return diffusion ? Captions::tr("Held at a given temperature.")
                         : Captions::tr("Held at a given pressure.");
    case WallKind::Open:
        return diffusion
                   ? Captions::tr("Cooled by air at a given temperature.")
                   : Captions::tr("With admittance 1, sound that comes straight in is absorbed.");
    case WallKind::Reflecting: break;
    }
    return diffusion ? Captions::tr("Insulated: nothing gets out.")
                     : Captions::tr("Rigid: sound bounces back.");
}

QString titleOf(PlotKind kind) {
    switch (kind) {
    case PlotKind::Error: return Captions::tr("Error against time");
    case PlotKind::Totals: return Captions::tr("Mass and weighted norm");
    case PlotKind::Eigenvalues: return Captions::tr("Eigenvalues");
    case PlotKind::Decay: return Captions::tr("Decay rate against |k|");
    case PlotKind::WaveSpeed: return Captions::tr("Speed against |k|");
    case PlotKind::Direction: return Captions::tr("Speed or decay against direction");
    case PlotKind::Radius: return Captions::tr("Spectral radius over the zone");
    case PlotKind::Convergence: return Captions::tr("Error against mesh size");
    case PlotKind::Map: return Captions::tr("Parameter map");
    case PlotKind::Probes: return Captions::tr("Probes");
    case PlotKind::Flux: return Captions::tr("Flux through an edge");
    case PlotKind::Profile: return Captions::tr("Profile");
    case PlotKind::Table1:
    case PlotKind::Table2:
    case PlotKind::Table3:
    case PlotKind::Table4: break;
    }
    return Captions::tr("The paper's Table %1").arg(paperTableOf(kind));
}

QString labelOf(RunId id) {
    return id == RunId::A ? "A" : "B";
}

QString describeModel(const Equation& equation) {
    return equation.lattice == Lattice::Triangles
               ? labelOf(equation.model)
               : Captions::tr("%1 on %2").arg(labelOf(equation.model), labelOf(equation.lattice));
}

QString describeMeshSize(const Settings& settings) {
    if (settings.domain() != Domain::MeshFile)
        return "n_x = " + QString::number(settings.nx());
    const double refinements = settings.number(Key::Refine);
    return refinements == 0 ? Captions::tr("mesh file")
                            : Captions::tr("mesh file with r = %1").arg(refinements);
}

QString describeStep(const Equation& equation, const Settings& settings, std::int64_t step,
                     double time) {
    return Captions::tr("%1,  %2,  step %3,  t = %4")
        .arg(describeModel(equation), describeMeshSize(settings), countText(step),
             mathNumber(time));
}

QString describeParameters(const Equation& equation) {
    const Parameters& p = equation.parameters;
    const bool diffusion = equation.model == Model::Diffusion;
    QStringList parts;
    if (diffusion)
        parts << "s_j = " + mathNumber(p.sJ);
    parts << "s_e = " + mathNumber(p.sE) << "α = " + mathNumber(p.alpha)
          << "λ = " + mathNumber(p.lambda);
    const auto coefficient = equation.coefficient();
    parts << (diffusion ? "κ = " : "ζ = ") + (coefficient ? mathNumber(*coefficient) : "∞");
    if (const auto speed = equation.soundSpeed(); speed && !diffusion)
        parts << "c_0 = " + mathNumber(*speed);
    return parts.join(",  ");
}

QString describeSetting(Key key, const Settings& settings, const Equation& equation) {
    const Declaration& declaration = declarationOf(key);
    const auto equals = [&](const QString& value) {
        return toQt(declaration.symbol) + " = " + value;
    };
    if (key == Key::Kappa || key == Key::Zeta)
        return equals(equation.coefficient() ? mathNumber(*equation.coefficient()) : "∞");
    if (isTunable(key))
        return equals(mathNumber(valueOf(equation.parameters, key)));
    if (key == Key::Lattice)
        return labelOf(settings.lattice());
    if (key == Key::Outline || key == Key::Holes)
        return Captions::tr("another outline");
    if (key == Key::Mesh || (key == Key::Domain && settings.domain() == Domain::MeshFile))
        return Captions::tr("another mesh");
    if (key == Key::Domain)
        return Captions::tr("domain: %1").arg(toQt(nameOf(settings.domain())).replace('_', ' '));
    if ((key == Key::Mode || areRivals(key, Key::Mode)) && settings.has(Key::Eigenmode))
        return Captions::tr("eigenmode %1").arg(settings.number(Key::Eigenmode));
    if (key == Key::Mode || areRivals(key, Key::Mode))
        return settings.isTyped()
                   ? Captions::tr("start by formula")
                   : Captions::tr("mode %1, %2").arg(settings.mode().m).arg(settings.mode().n);
    if (declaration.kind == Kind::Formula) {
        const auto number = parseNumber(settings.formula(key));
        return number ? equals(mathNumber(*number))
                      : Captions::tr("own %1").arg(toQt(declaration.symbol));
    }
    const QString value = toQt(declaration.format(settings.number(key)));
    return declaration.kind == Kind::Choice ? toQt(declaration.symbol).toLower() + ": " + value
                                            : equals(mathNumber(settings.number(key)));
}

QString describeRun(const Run& run, RunId id) {
    const Run& own = run.select(id);
    return describeRun(id, run.experiment()->compare.value(), own.experiment()->settings,
                       own.equation());
}

QString describeRun(RunId id, const Settings& compare, const Settings& own,
                    const Equation& equation) {
    QStringList parts;
    for (const Declaration& each : declarations())
        if (compare.has(each.key))
            parts.insert(each.key == Key::Lattice ? 0 : parts.size(),
                         describeSetting(each.key, own, equation));
    parts.removeDuplicates();
    return parts.isEmpty() ? labelOf(id) : labelOf(id) + ": " + parts.join(", ");
}

} // namespace d2t4
