#include "ui/view/ViewActions.h"

#include "ui/render/PaneAnnotations.h"
#include "ui/style/Icons.h"
#include "ui/style/MathText.h"
#include "ui/view/FieldView.h"
#include "ui/view/ViewBindings.h"
#include "ui/widgets/Actions.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/NumberDialog.h"
#include "ui/worker/Simulation.h"

#include <QActionGroup>
#include <QMenu>

namespace d2t4 {

namespace {

/// Asks for the ends of the colour bar.
class RangeDialog : public NumberDialog {
public:
    RangeDialog(Interval range, QWidget* parent)
        : NumberDialog(tr("Colour range"), parent),
          low_(addNumber("range.low", tr("&From"), anyEnd, range.low)),
          high_(addNumber("range.high", tr("&To"), anyEnd, range.high)) {}

    Interval range() const { return {low_->value(), high_->value()}; }

private:
    QString outcome() const override {
        if (range().width() <= 0)
            throw InputError(tr("Put the smaller number first.").toStdString());
        return tr("Values beyond these get the colour at the nearer end of the bar.");
    }

    static constexpr NumberRule anyEnd{{-1e300, 1e300}};
    NumberField* low_;
    NumberField* high_;
};

QIcon swatchOf(Palette palette) {
    constexpr int side = 48;
    QImage image(side, side, QImage::Format_RGB32);
    for (int y = 0; y < side; ++y) {
        // The automatic choice is two maps.
        const ColourMap& map = palette == Palette::Automatic && y >= side / 2
                                   ? ColourMap::forMagnitudes(palette)
                                   : ColourMap::forSigned(palette);
        for (int x = 0; x < side; ++x)
            image.setPixel(x, y, map.at(x / (side - 1.0)));
    }
    return {QPixmap::fromImage(image)};
}

} // namespace

ViewActions::ViewActions(Simulation& simulation, ViewModel& view, FieldView& fieldView)
    : QObject(&fieldView), view_(view), fieldView_(fieldView),
      menu_(new QMenu(tr("&View"), &fieldView)) {
    addFields();
    menu_->addSeparator();
    addCompare(simulation);
    forBar_ << addSwitch("edges", tr("&Edges"), Qt::Key_G,
                         tr("Draw the cells' edges, when they are large enough"),
                         &ViewSettings::edges);
    forBar_ << addSwitch("arrows", tr("&Arrows"), Qt::Key_A, tr("Draw the momentum J as arrows"),
                         &ViewSettings::arrows);
    forMore_ << addSwitch("contours", tr("Co&ntour lines"), Qt::Key_N,
                          tr("Draw lines at round values; negative ones are dashed"),
                          &ViewSettings::contours);
    forMore_ << addSwitch("surface", tr("&Height surface"), Qt::Key_H,
                          tr("Show the field as a height. A drag or the arrow keys turn it."),
                          &ViewSettings::surface);
    connect(&view_, &ViewModel::changed, this, [arrows = forBar_.back()](const ViewSettings& now) {
        arrows->setEnabled(!now.surface);
    });
    addColours();
    menu_->addSeparator();
    addZoom();
}

void ViewActions::addCompare(Simulation& simulation) {
    QAction* compare = newAction(this, "compare", tr("Co&mpare"), Qt::Key_K,
                                 tr("Split the picture into two runs, A and B, and change B"));
    compare->setCheckable(true);
    menu_->addAction(compare);
    forBar_ << compare;
    connect(compare, &QAction::triggered, &simulation, &Simulation::setComparing);
    connect(&simulation, &Simulation::frameReady, compare,
            [&simulation, compare](const Frame& frame) {
                if (simulation.isCurrent())
                    compare->setChecked(frame.second.has_value());
            });
}

QAction* ViewActions::addChoice(QMenu* menu, const QString& name, const QString& text,
                                const QKeySequence& keys, const Change& change) {
    QAction* action = newAction(this, name, text, keys);
    action->setCheckable(true);
    (new QActionGroup(action))->addAction(action); // For the look of a radio button.
    menu->addAction(action);
    const auto changed = [this, change] {
        ViewSettings settings = view_.settings();
        change(settings);
        return settings;
    };
    const auto follow = [this, action, changed] {
        action->setChecked(changed() == view_.settings());
    };
    connect(action, &QAction::triggered, this, [this, changed] { view_.replace(changed()); });
    connect(&view_, &ViewModel::changed, action, follow);
    follow();
    return action;
}

QAction* ViewActions::addSwitch(const QString& name, const QString& text, const QKeySequence& keys,
                                const QString& tip, bool ViewSettings::*flag) {
    QAction* action = bindToFlag(newAction(this, name, text, keys, tip), view_, flag);
    menu_->addAction(action);
    return action;
}

void ViewActions::addFields() {
    QMenu* fields = menu_->addMenu(tr("&Field"));
    const auto addField = [&](Field field, int key) {
        addChoice(fields, "show." + toQt(nameOf(field)),
                  symbolOf(field).remove('_') + ", " + meaningOf(field), key,
                  [field](ViewSettings& view) {
                      view.field = field;
                      view.split = false;
                  });
    };
    int key = Qt::Key_1;
    for (const Field field : mainFields)
        addField(field, key++);
    addChoice(fields, "show.split", tr("ρ, Jx and Jy together"), key,
              [](ViewSettings& view) { view.split = true; });
    fields->addSeparator();
    for (const Field field : {Field::JxAvg, Field::JyAvg, Field::Intensity})
        addField(field, ++key);
    addField(Field::TimeStep, Qt::Key_0);
    const auto addSource = [this](Source source, const QString& text, Qt::Key keys) {
        return addChoice(menu_, "show." + toQt(sourceNames[static_cast<int>(source)]), text, keys,
                         [source](ViewSettings& view) { view.source = source; });
    };
    sources_ = {addSource(Source::Computed, tr("&Computed"), Qt::Key_C),
                addSource(Source::Exact, tr("E&xact"), Qt::Key_X),
                addSource(Source::Difference, tr("E&rror: computed − exact"), Qt::Key_D)};
}

void ViewActions::setHasReference(bool hasReference) {
    for (QAction* action : sources_.mid(1))
        action->setEnabled(hasReference);
}

void ViewActions::addColours() {
    QMenu* colours = menu_->addMenu(tr("C&olours"));
    colours->menuAction()->setToolTip(tr("The colour map, and its range"));
    addPalettes(colours);
    colours->addSeparator();
    const auto addRule = [&](RangeRule rule, const QString& text) {
        return addChoice(colours, "range." + toQt(rangeRuleNames[static_cast<int>(rule)]), text, {},
                         [rule](ViewSettings& view) { view.range = rule; });
    };
    addRule(RangeRule::Fixed, tr("Range &fixed by the start"));
    addRule(RangeRule::Auto, tr("Range f&ollows the field"));
    QAction* manual = addRule(RangeRule::Manual, tr("Range set by &hand…"));
    disconnect(manual, &QAction::triggered, this, nullptr);
    connect(manual, &QAction::triggered, this, [this, manual] {
        manual->setChecked(view_.settings().range == RangeRule::Manual);
        askForRange();
    });
    forBar_ << colours->menuAction();
}

void ViewActions::addPalettes(QMenu* colours) {
    const auto add = [&](Palette palette, const QString& text) {
        QAction* action =
            addChoice(colours, "colours." + toQt(paletteNames[static_cast<int>(palette)]), text, {},
                      [palette](ViewSettings& view) { view.palette = palette; });
        action->setIcon(swatchOf(palette));
        // A swatch takes the place of the tick, so the choice is shown in bold.
        const auto boldIfChecked = [action] {
            QFont font;
            font.setBold(action->isChecked());
            action->setFont(font);
        };
        connect(action, &QAction::toggled, action, boldIfChecked);
        boldIfChecked();
    };
    add(Palette::Automatic, tr("&Automatic"));
    add(Palette::BlueRed, tr("&Blue to red"));
    add(Palette::PurpleOrange, tr("&Purple to orange"));
    add(Palette::Viridis, tr("&Viridis (reads in grey)"));
    add(Palette::Cividis, tr("&Cividis (reads in grey)"));
    add(Palette::Grey, tr("&Grey"));
}

void ViewActions::askForRange() {
    const auto& colourScales = fieldView_.renderState().colourScales;
    auto* dialog = new RangeDialog(colourScales.empty() ? view_.settings().manualRange
                                                        : colourScales.front().range,
                                   fieldView_.window());
    connect(dialog, &QDialog::accepted, this, [this, dialog] {
        ViewSettings settings = view_.settings();
        settings.range = RangeRule::Manual;
        settings.manualRange = dialog->range();
        view_.replace(settings);
    });
    dialog->open();
}

void ViewActions::addZoom() {
    QAction* in = newAction(this, "zoomIn", tr("Zoom &in"));
    in->setShortcuts({Qt::Key_Plus, Qt::Key_Equal, QKeySequence::ZoomIn});
    QAction* out = newAction(this, "zoomOut", tr("Zoom o&ut"));
    out->setShortcuts({Qt::Key_Minus, QKeySequence::ZoomOut});
    fit_ = newAction(this, "fit", tr("Fi&t"), Qt::Key_F,
                     tr("Show the whole domain. The wheel zooms, and a drag pans."));
    fit_->setIcon(iconOf(Icon::Fit));
    connect(in, &QAction::triggered, this, [this] { fieldView_.zoomBy(1.5); });
    connect(out, &QAction::triggered, this, [this] { fieldView_.zoomBy(1 / 1.5); });
    connect(fit_, &QAction::triggered, this, [this] {
        view_.zoomToFit();
        if (!view_.settings().surface)
            return;
        view_.set(&ViewSettings::turn, ViewSettings().turn);
        view_.set(&ViewSettings::tilt, ViewSettings().tilt);
    });
    menu_->addActions({in, out, fit_});
}

} // namespace d2t4
