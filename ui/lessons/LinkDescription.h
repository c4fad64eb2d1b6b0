#pragma once

#include "core/course/Link.h"

#include <QString>

namespace d2t4 {

/// Says in HTML what following a link would do. `view` is the present view.
QString describeLink(const Link& link, const ViewSettings& view);

/// The shortest address of a link that runs the case `shown`, with its view, from whichever of
/// these lessons it is followed.
QString shortestAddressOf(const Case& shown, const std::vector<Case>& lessons);

/// An address as Markdown needs it if it has spaces or brackets: between < and >.
QString bracketedAddress(QString address);

} // namespace d2t4
