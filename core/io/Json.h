#pragma once

#include "core/io/Lessons.h"
#include "core/study/Convergence.h"
#include "core/study/PaperTables.h"
#include "core/study/Sweep.h"
#include "core/study/Theory.h"

namespace d2t4 {

std::string toJson(const Outcome& outcome);
std::string toJson(const Theory& theory);
std::string toJson(std::span<const Lesson> list);
std::string toJson(std::span<const ConvergenceRow> rows, Hold hold);
std::string toJson(const SweepPlan& plan, const SweepResult& result);
std::string toJson(std::span<const PaperColumn> tables);

} // namespace d2t4
