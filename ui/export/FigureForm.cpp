#include "ui/export/FigureForm.h"

#include "core/base/Errors.h"
#include "ui/render/PaneAnnotations.h"
#include "ui/style/Captions.h"
#include "ui/style/MathText.h"
#include "ui/widgets/Builders.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/SegmentedControl.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QListWidget>

namespace d2t4 {

namespace {

struct FigurePreset {
    QString name;
    FigureSettings sizes;
};

std::vector<FigurePreset> figurePresets() {
    const auto forPrint = [](double width) {
        return FigureSettings{width, 0, SizeUnit::Millimetres, 600, 8, Typeface::Serif};
    };
    return {{tr("A slide"), {}},
            {tr("A web page"), {1280, 720}},
            {tr("A journal, one column"), forPrint(85)},
            {tr("A journal, the full width"), forPrint(170)},
            {tr("A poster"), {400, 0, SizeUnit::Millimetres, 300, 24}}};
}

QString labelOfPanel(const FigurePanel& panel) {
    if (const auto* field = std::get_if<Field>(&panel))
        return symbolOf(*field).remove('_') + "  " + meaningOf(*field);
    const auto* kind = std::get_if<PlotKind>(&panel);
    return kind != nullptr ? titleOf(*kind) : tr("The picture on screen");
}

QLayout* rowOfControls(BoxItems controls) {
    QBoxLayout* row = layOutRow(nullptr, controls, styleMargins);
    row->addStretch();
    return row;
}

/// An empty box is 0 if it says what that means.
double numberIn(const QLineEdit& box, Interval limits) {
    const std::string text = box.text().trimmed().toStdString();
    if (text.empty() && !box.placeholderText().isEmpty())
        return 0;
    return readNumber(box.accessibleName().toStdString(),
                      evaluateNumber(withDecimalPoints(text)) ? withDecimalPoints(text) : text,
                      {limits});
}

} // namespace

FigureForm::FigureForm(const FigureSettings& figure, const std::vector<FigurePanel>& offered)
    : figure_(figure), presets_(new QComboBox), width_(newBox("width", tr("The width"))),
      height_(newBox("height", tr("The height"), tr("to fit"))),
      dpi_(newBox("dpi", tr("The resolution"))),
      typeSize_(newBox("type_size", tr("The type size"), tr("to suit"))),
      unit_(new SegmentedControl("figure.unit")),
      typeface_(new SegmentedControl("figure.typeface")) {
    auto* form = new QFormLayout(this);
    form->setContentsMargins({});
    addPresets(*form);
    addSizes(*form);
    addSwitches(*form);
    addPanels(*form, offered);
    showSizes(figure);
}

QLineEdit* FigureForm::newBox(const QString& name, const QString& subject,
                              const QString& whenEmpty) {
    auto* box = named(new NumberEdit, "figure." + name);
    box->setAccessibleName(subject);
    box->setPlaceholderText(whenEmpty);
    connect(box, &QLineEdit::textChanged, this, [this] {
        presets_->setCurrentIndex(-1);
        Q_EMIT changed();
    });
    return box;
}

void FigureForm::addPresets(QFormLayout& form) {
    presets_->setObjectName("figure.preset");
    presets_->setPlaceholderText(tr("Your own sizes"));
    for (const FigurePreset& preset : figurePresets())
        presets_->addItem(preset.name);
    connect(presets_, &QComboBox::activated, this, [this](int index) {
        showSizes(figurePresets().at(index).sizes);
        Q_EMIT changed();
    });
    form.addRow(tr("&For"), presets_);
}

void FigureForm::addSizes(QFormLayout& form) {
    unit_->add(static_cast<int>(SizeUnit::Pixels), "px", tr("px"), tr("Pixels"));
    unit_->add(static_cast<int>(SizeUnit::Millimetres), "mm", tr("mm"), tr("Millimetres"));
    typeface_->add(static_cast<int>(Typeface::Sans), "sans", tr("Sans"), tr("Type without serifs"));
    typeface_->add(static_cast<int>(Typeface::Serif), "serif", tr("Serif"), tr("Type with serifs"));
    connect(unit_, &SegmentedControl::chosen, this,
            [this](int id) { convertTo(static_cast<SizeUnit>(id)); });
    connect(typeface_, &SegmentedControl::chosen, this, [this](int id) {
        figure_.typeface = static_cast<Typeface>(id);
        Q_EMIT changed();
    });
    form.addRow(tr("Size"), rowOfControls({width_, new QLabel("×"), height_, unit_}));
    form.addRow(tr("Resolution"), rowOfControls({dpi_, new QLabel(tr("pixels to an inch"))}));
    form.addRow(tr("Type"), rowOfControls({typeSize_, new QLabel(tr("pt")), typeface_}));
}

void FigureForm::addSwitches(QFormLayout& form) {
    auto* grid = new QGridLayout;
    const auto add = [&](bool FigureSettings::*flag, const QString& name, const QString& text) {
        auto* box = named(new QCheckBox(text), "figure." + name);
        box->setChecked(figure_.*flag);
        connect(box, &QCheckBox::toggled, this, [this, flag](bool on) {
            figure_.*flag = on;
            Q_EMIT changed();
        });
        grid->addWidget(box, grid->count() / 2, grid->count() % 2);
        return box;
    };
    add(&FigureSettings::title, "title", tr("&Titles"));
    add(&FigureSettings::caption, "caption", tr("Ca&ption"));
    add(&FigureSettings::axisLabels, "axis_labels", tr("&Axis labels"));
    add(&FigureSettings::colourBar, "colour_bar", tr("Colour &bar"));
    add(&FigureSettings::transparent, "transparent", tr("Transparent back&ground"));
    add(&FigureSettings::pdfA, "pdf_a", tr("P&DF/A"))
        ->setToolTip(tr("A PDF is saved as PDF/A-1b, as some journals ask: without transparency, "
                        "and without the case, so it does not reopen here"));
    form.addRow(tr("With"), grid);
}

void FigureForm::addPanels(QFormLayout& form, std::vector<FigurePanel> offered) {
    for (const FigurePanel& panel : figure_.panels)
        if (std::ranges::count(offered, panel) == 0)
            offered.push_back(panel);
    auto* list = named(new QListWidget, "figure.panels");
    list->setToolTip(tr("They appear in the order in which you tick them"));
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list->setMinimumHeight(5 * fontMetrics().height());
    for (const FigurePanel& panel : offered) {
        auto* item = new QListWidgetItem(labelOfPanel(panel), list);
        item->setCheckState(figure_.panels.contains(panel) ? Qt::Checked : Qt::Unchecked);
        if (panel == figure_.panels.front())
            list->setCurrentItem(item);
    }
    connect(list, &QListWidget::itemChanged, this,
            [this, list, offered](const QListWidgetItem* item) {
                figure_.panels.remove(offered[list->row(item)]);
                if (item->checkState() == Qt::Checked)
                    figure_.panels.add(offered[list->row(item)]);
                Q_EMIT changed();
            });
    form.addRow(tr("Pa&nels"), list);

    auto* arrangement = new SegmentedControl("figure.arrangement");
    const std::array labels{tr("Best"), tr("Row"), tr("Column"), tr("Grid")};
    for (int id = 0; id < std::ssize(labels); ++id)
        arrangement->add(id, toQt(arrangementNames[id]), labels[id],
                         tr("How several panels are arranged"));
    arrangement->setCurrent(static_cast<int>(figure_.arrangement));
    connect(arrangement, &SegmentedControl::chosen, this, [this](int id) {
        figure_.arrangement = static_cast<Arrangement>(id);
        Q_EMIT changed();
    });
    form.addRow(tr("Layout"), arrangement);
}

void FigureForm::showSizes(const FigureSettings& figure) {
    const QSignalBlocker quiet(this);
    figure_.unit = figure.unit;
    figure_.typeface = figure.typeface;
    unit_->setCurrent(static_cast<int>(figure.unit));
    typeface_->setCurrent(static_cast<int>(figure.typeface));
    for (const auto& [box, value] :
         {std::pair(width_, figure.width), std::pair(height_, figure.height),
          std::pair(dpi_, figure.dpi), std::pair(typeSize_, figure.typeSize)})
        box->setText(value > 0 ? QString::number(value, 'g', 15) : QString());
    const auto sizesOf = [](const FigureSettings& each) {
        return std::tuple(each.width, each.height, each.unit, each.dpi, each.typeSize);
    };
    const std::vector<FigurePreset> presets = figurePresets();
    for (int i = 0; i < std::ssize(presets); ++i)
        if (sizesOf(presets[i].sizes) == sizesOf(figure))
            presets_->setCurrentIndex(i);
}

void FigureForm::convertTo(SizeUnit unit) {
    if (unit == figure_.unit)
        return;
    try {
        FigureSettings converted = figure();
        converted.unit = unit;
        for (double* side : {&converted.width, &converted.height})
            *side = unit == SizeUnit::Pixels ? std::round(*side / 25.4 * converted.dpi)
                                             : std::round(*side * 254 / converted.dpi) / 10;
        showSizes(converted);
    } catch (const InputError&) {
        figure_.unit = unit; // What is typed stays, to be corrected.
    }
    Q_EMIT changed();
}

FigureSettings FigureForm::figure() const {
    FigureSettings figure = figure_;
    figure.width = numberIn(*width_, figureWidthLimits);
    figure.height = numberIn(*height_, figureHeightLimits);
    figure.dpi = numberIn(*dpi_, dpiLimits);
    figure.typeSize = numberIn(*typeSize_, typeSizeLimits);
    if (figure.panels.size() == 0)
        throw InputError(tr("Tick at least one panel.").toStdString());
    return figure;
}

} // namespace d2t4
