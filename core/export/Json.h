#pragma once

#include "core/course/Lessons.h"
#include "core/study/Convergence.h"
#include "core/study/PaperTables.h"
#include "core/study/PublishedValues.h"
#include "core/study/Sweep.h"
#include "core/study/Theory.h"

namespace d2t4 {

/// What `d2t4 run --json` prints. docs/command-line.md lists the keys of each command.
std::string toJson(const Outcome& outcome);
/// What `d2t4 analyze --json` prints.
std::string toJson(const Theory& theory);
/// What `d2t4 lessons --json` prints.
std::string toJson(std::span<const Lesson> list);
/// What `d2t4 converge --json` prints.
std::string toJson(std::span<const ConvergenceRow> rows, Hold hold);
/// What `d2t4 sweep --json` prints.
std::string toJson(const SweepPlan& plan, const SweepResult& result);
/// What `d2t4 verify --json` prints.
std::string toJson(std::span<const PaperColumn> tables,
                   std::span<const PublishedValue> published = {});

/// An object from toJson, with these sentences under the key `warnings`. Throws a std::exception if
/// the text is not JSON.
std::string withWarnings(std::string_view object, std::span<const std::string> sentences);
/// Run A's object from toJson, with run B's under the key `compare`. Throws as withWarnings does.
std::string withComparison(std::string_view first, std::string_view second);

} // namespace d2t4
