#pragma once

// Results for other programs. Each writer throws SystemError if it cannot write.
//
//   writeFieldsCsv, writeVtu   every cell's fields
//   HistoryCsv, writeProbes    the errors and the probes, a row for each step
//   TimeSeries                 a VTU file for each of many steps, for ParaView
//   toJson                     what the commands print with --json

#include "core/export/Csv.h"
#include "core/export/Json.h"
#include "core/export/RunFiles.h"
#include "core/export/StudyCsv.h"
#include "core/export/TimeSeries.h"
#include "core/export/Vtu.h"
