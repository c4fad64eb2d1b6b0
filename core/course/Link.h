#pragma once

#include "core/case/Case.h"
#include "core/case/Comparison.h"

namespace d2t4 {

/// A button that a link may press.
enum class Button : std::uint8_t {
    Play,
    Pause,
    Step,
    Restart,
    Converge,
    ConvergeRates,
    PaperTables
};
inline constexpr std::array<std::string_view, 7> buttonNames{
    "play", "pause", "step", "restart", "converge", "converge_rates", "paper_tables"};

/// `run:…` starts the lesson's own case afresh with some changes, so what it shows does not depend
/// on what the reader did before.
struct RunLink {
    Case experiment;
    std::vector<Button> buttons;
};

/// `set:…` moves the window's controls from where they are.
struct SetLink {
    Settings settings;
    ViewSettings view;
    std::vector<Button> buttons;
    ComparisonChange compare{}; ///< From `compare=KEY=VALUE`, `compare=on` and `compare=off`.
};

/// `lesson:NAME` opens a built-in lesson or experiment.
struct LessonLink {
    std::string name;
};

/// An http or https address, which must be shown to the user before it is opened.
struct WebLink {
    std::string address;
};

using Link = std::variant<RunLink, SetLink, LessonLink, WebLink>;

/// Reads a link in a lesson's text, such as `run:s_j=1.9&steps=100&panel=spectrum`. `view` is the
/// one in force. Throws InputError for any other kind of link, and for a key or value that is
/// wrong.
Link parseLink(std::string_view address, const Case& lesson, const ViewSettings& view);

/// The figure with changes that are each KEY=VALUE, as in a link. Throws InputError.
FigureSettings withFigureChanges(FigureSettings figure, std::span<const std::string> changes);

} // namespace d2t4
