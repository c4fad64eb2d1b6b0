#pragma once

#include "ui/theory/TheoryText.h"

namespace d2t4 {

/// The equivalent equations to fourth order, as an `align*` in which each order begins a row. Empty
/// if there are none.
QString equationsToLatex(const Equation& equation, bool naive);

/// Writes a matrix as a `pmatrix` that fits the line, after comments that name its rows and
/// columns. Empty if the matrix has no rows.
QString matrixToLatex(const WrittenMatrix& matrix);

} // namespace d2t4
