#pragma once

// Reading and writing cases and meshes. A call throws SystemError if a file cannot be read or
// written, and InputError, with the line, if its content is wrong.
//
//   loadCase        reads a case file, an exported figure or VTU file, or a mesh
//   loadMeshFile    reads a mesh, as settings to lay over a case's
//   formatCaseAt    the text of a case that reopens at a step, with its mesh inside
//   rewriteCase     edits a case's text, and keeps its comments
//   writeFile       replaces a file whole or not at all; OutputFile does so piece by piece

#include "core/casefile/CaseFile.h"
#include "core/casefile/CaseLines.h"
#include "core/casefile/CaseText.h"
#include "core/casefile/Embedded.h"
#include "core/meshing/TriangleMesh.h"
