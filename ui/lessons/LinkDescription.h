#pragma once

#include "core/course/Link.h"

#include <QString>

namespace d2t4 {

/// What following a link would do, in HTML. `view` is the one in force.
QString describeLink(const Link& link, const ViewSettings& view);

/// The address of a link that runs a case with its view. It names only what differs from any of
/// these lessons.
QString shortestAddressOf(const Case& shown, const std::vector<Case>& lessons);

/// An address as Markdown needs it if it has spaces or brackets: between < and >.
QString bracketedAddress(QString address);

} // namespace d2t4
