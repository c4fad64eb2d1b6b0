#include "ui/panels/OutlineBox.h"

#include "ui/panels/SettingSlider.h"
#include "ui/style/MathText.h"
#include "ui/worker/Simulation.h"

#include <QFormLayout>
#include <QLineEdit>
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

} // namespace

OutlineBox::OutlineBox(Simulation& simulation, Key key) {
    auto* edit = new QLineEdit;
    edit->setObjectName(toQt(declarationOf(key).name) + ".corners");
    edit->setAccessibleName(translated(declarationOf(key).meaning));
    edit->setMaxLength(1'000'000);
    edit->setPlaceholderText(tr("none"));
    edit->setToolTip(key == Key::Outline
                         ? tr("The corners in order, as in (0, 0) (1, 0) (0.5, 1). Tools › Outline "
                              "moves them with the mouse.")
                         : tr("The corners of each hole, with a | between two holes."));
    auto* form = new QFormLayout(this);
    form->setContentsMargins({});
    form->addRow(key == Key::Outline ? tr("Corners") : tr("Holes"), edit);

    connect(edit, &QLineEdit::editingFinished, this, [&simulation, key, edit] {
        // What is refused stays in the box, to be corrected.
        if (const auto value =
                edit->isModified() ? readTyped(simulation, key, edit->text()) : std::nullopt)
            simulation.edit(Settings().set(key, *value));
        edit->setModified(false);
    });
    connect(
        &simulation, &Simulation::frameReady, this,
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
}

} // namespace d2t4
