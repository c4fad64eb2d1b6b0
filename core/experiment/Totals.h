#pragma once

// The released path of Totals, totalsOf and largestPopulation.
#include "core/scheme/Totals.h"
