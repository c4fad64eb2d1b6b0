#pragma once

#include "core/io/Link.h"

#include <QString>

namespace d2t4 {

/// What following a link would do, in HTML. `view` is the one in force.
QString describeLink(const Link& link, const ViewSettings& view);

/// The address of a link that runs these settings with this view. It names every one of them, so it
/// stays true when the lesson's own case changes.
QString addressOf(const Case& experiment, const ViewSettings& view);

/// As `addressOf`, for a case and its view, but naming only what differs from any of these lessons.
QString shortestAddressOf(const Case& shown, const std::vector<Case>& lessons);

} // namespace d2t4
