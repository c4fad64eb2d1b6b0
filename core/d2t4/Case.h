#pragma once

// What to simulate: settings, plus events at later steps.
//
//   Settings::set   gives one setting; it throws SettingError if the value is not allowed
//   declarations    every setting's name, meaning, default and limits
//   models          every model's description
//   Case            the settings, the events, and a second run to compare with
//   validate        throws InputError if a case makes no run

#include "core/base/Words.h"
#include "core/case/Case.h"
#include "core/case/Comparison.h"
#include "core/formula/Number.h"
#include "core/settings/MeshedGrids.h"
#include "core/study/ParameterLists.h"
