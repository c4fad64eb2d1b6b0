#pragma once

// The analysis of the scheme, and studies of many runs. A plan that makes no sense, or is too
// large, is refused with an InputError.
//
//   Theory          the spectrum, the stability and the equivalent equation
//   eigenmodesOf    the lowest modes of a domain
//   converge        one case on finer and finer meshes
//   sweep           one case over a grid of one or two settings

#include "core/analysis/EquationText.h"
#include "core/setup/Eigenmodes.h"
#include "core/study/Convergence.h"
#include "core/study/KeptStudy.h"
#include "core/study/PaperTables.h"
#include "core/study/PublishedValues.h"
#include "core/study/Sweep.h"
#include "core/study/Theory.h"
