#pragma once

// A case together with the text that its author typed, and saving into that text.

#include "core/base/Progress.h"
#include "core/casefile/CaseFile.h"

namespace d2t4 {

struct CaseSource {
    Case experiment;
    /// The TOML file's bytes; none for a built-in lesson, or for a case inside a figure or a grid.
    std::optional<std::string> bytes{};
    /// The case holds its mesh, and the file of that name beside it was changed later.
    bool meshFileIsNewer = false;
};

/// Reads a case as loadCase does, and keeps its text. `progress` is called only for a large mesh.
CaseSource loadCaseSource(const Path& path, const Progress& progress = {});

/// Reads a file or a lesson as loadCaseOrLesson does, and keeps the file's text.
CaseSource loadCaseOrLessonSource(const std::string& name);

/// A sentence for each place where the file may not mean what its author meant.
std::vector<std::string> warningsOn(const CaseSource& source);

/// False if the file is just what formatCase writes, and so has nothing of an author's to keep.
bool isHandWritten(const CaseSource& source);

struct RewrittenCase {
    std::string bytes;
    /// The settings' lines that had to go, as they were typed.
    std::vector<std::string> droppedLines{};
    /// True if the text could not be edited, so that its comments and order are gone.
    bool layoutLost = false;
};

/// The source's file with only those lines changed that make it the case `wanted`. Comments, order,
/// spellings and the encoding stay. Throws InputError if `wanted` is too large for a file.
/// `folder` is where the file will be, from which it names a mesh file.
RewrittenCase rewriteCase(const CaseSource& source, Case wanted, const Path& folder = {});
/// Reads back what rewriteCase has made of `wanted`, without reading its mesh again.
Case parseRewritten(std::string_view bytes, const Case& wanted);

/// The `events` that are not among `others`. An event counts as present if `others` has a revision
/// of it at the same step: another value of the parameter, or a wall that was drawn further.
std::vector<Event> eventsMissingFrom(std::span<const Event> events, std::span<const Event> others);

/// NAME.backup-N.toml beside the file, with the first N that is free.
Path backupPathFor(const Path& path);

} // namespace d2t4
