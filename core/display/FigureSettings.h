#pragma once

#include "core/scheme/Fields.h"

#include <algorithm>
#include <array>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace d2t4 {

/// Every plot that the program draws. The last four are the paper's tables.
enum class PlotKind : std::uint8_t {
    Error,
    Totals,
    Eigenvalues,
    Decay,
    WaveSpeed,
    Direction,
    Radius,
    Convergence,
    Map,
    Probes,
    Profile,
    Flux,
    Table1,
    Table2,
    Table3,
    Table4
};
inline constexpr std::array<std::string_view, 16> plotKindNames{
    "error", "totals", "eigenvalues", "decay", "wave_speed", "direction", "radius", "convergence",
    "map",   "probes", "profile",     "flux",  "table1",     "table2",    "table3", "table4"};

/// The number of the paper's table that a plot shows, or 0.
constexpr int paperTableOf(PlotKind kind) {
    return kind < PlotKind::Table1
               ? 0
               : static_cast<int>(kind) - static_cast<int>(PlotKind::Table1) + 1;
}

/// Stands for the field that the view shows, or its three if it is split.
struct ViewedFields {
    bool operator==(const ViewedFields&) const = default;
};

/// What a part of a figure shows. In a comparison, a field gets a panel for each run.
using FigurePanel = std::variant<ViewedFields, Field, PlotKind>;

/// A list of different panels, in order. It is not a vector, so that a view stays a plain value.
class FigurePanels {
public:
    constexpr FigurePanels(std::initializer_list<FigurePanel> panels) {
        for (const FigurePanel& panel : panels)
            add(panel);
    }

    constexpr const FigurePanel* begin() const { return list_.data(); }
    constexpr const FigurePanel* end() const { return list_.data() + size_; }
    constexpr std::size_t size() const { return size_; }
    constexpr const FigurePanel& front() const { return list_.front(); }
    constexpr bool contains(const FigurePanel& panel) const {
        return std::find(begin(), end(), panel) != end();
    }

    /// Adds a panel at the end, unless the list has it already.
    constexpr void add(const FigurePanel& panel) {
        if (!contains(panel))
            list_.at(size_++) = panel;
    }
    void remove(const FigurePanel& panel) {
        size_ = static_cast<std::uint8_t>(std::remove(list_.data(), list_.data() + size_, panel) -
                                          list_.data());
    }

    constexpr bool operator==(const FigurePanels& other) const {
        return std::equal(begin(), end(), other.begin(), other.end());
    }

private:
    std::array<FigurePanel, 1 + fieldNames.size() + plotKindNames.size()> list_{};
    std::uint8_t size_ = 0;
};

/// Every kind of panel: the view's fields, each field, and each plot.
std::vector<FigurePanel> allFigurePanels();
/// A panel's name in a case file: `picture`, or that of the field or the plot.
std::string_view nameOfPanel(const FigurePanel& panel);
/// The panels with these names. Throws InputError if there are none, or one is unknown or repeated.
FigurePanels panelsNamed(std::span<const std::string> names);

enum class SizeUnit : std::uint8_t { Pixels, Millimetres };
inline constexpr std::array<std::string_view, 2> sizeUnitNames{"px", "mm"};

enum class Typeface : std::uint8_t { Sans, Serif };
inline constexpr std::array<std::string_view, 2> typefaceNames{"sans", "serif"};

/// How a figure's panels are laid out. Automatic is whichever makes the fields largest.
enum class Arrangement : std::uint8_t { Automatic, Row, Column, Grid };
inline constexpr std::array<std::string_view, 4> arrangementNames{"automatic", "row", "column",
                                                                  "grid"};

inline constexpr Interval figureWidthLimits{10, 8192};
inline constexpr Interval figureHeightLimits{0, 8192};
inline constexpr Interval dpiLimits{30, 2400};
inline constexpr Interval typeSizeLimits{0, 200};

/// The size, the type and the contents of an exported figure.
struct FigureSettings {
    double width = 1920;
    double height = 1080; ///< 0 makes it as high as its contents.
    SizeUnit unit = SizeUnit::Pixels;
    double dpi = 300;    ///< Pixels to an inch, which turns one unit into the other.
    double typeSize = 0; ///< In points. With 0, the type keeps its share of the figure.
    Typeface typeface = Typeface::Sans;
    bool title = true; ///< Shows the case's title, and the words that head each panel.
    bool caption = true;
    bool axisLabels = true;
    bool colourBar = true;
    bool transparent = false;
    Arrangement arrangement = Arrangement::Automatic;
    FigurePanels panels{ViewedFields()};
    bool pdfA = false; ///< A PDF is PDF/A-1b, which has no transparency and no attached case.

    bool operator==(const FigureSettings&) const = default;
};

/// Shows each figure setting to a visitor, with its key in a case file.
template <class Figure, class Visitor>
void visitFigureSettings(Figure& figure, Visitor&& visit) {
    using Names = std::span<const std::string_view>;
    visit("unit", figure.unit, Names(sizeUnitNames));
    visit("width", figure.width, figureWidthLimits);
    visit("height", figure.height, figureHeightLimits);
    visit("dpi", figure.dpi, dpiLimits);
    visit("type_size", figure.typeSize, typeSizeLimits);
    visit("typeface", figure.typeface, Names(typefaceNames));
    visit("title", figure.title);
    visit("caption", figure.caption);
    visit("axis_labels", figure.axisLabels);
    visit("colour_bar", figure.colourBar);
    visit("transparent", figure.transparent);
    visit("arrangement", figure.arrangement, Names(arrangementNames));
    visit("panels", figure.panels);
    visit("pdf_a", figure.pdfA);
}

} // namespace d2t4
