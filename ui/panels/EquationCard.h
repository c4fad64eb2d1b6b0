#pragma once

#include "core/model/ModelDescription.h"

#include <QString>

namespace d2t4 {

/// The equations being solved, a line for each, in the markup of MathText.h.
QString formulaOf(Model model, EquationTerms terms);

} // namespace d2t4
