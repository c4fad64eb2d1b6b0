#pragma once

#include <QString>

namespace d2t4 {

/// A message from core as plain text, with the settings named as the controls name them: κ for
/// kappa. What stands in quotes is the user's, and stays.
QString withSettingSymbols(const QString& message);

} // namespace d2t4
