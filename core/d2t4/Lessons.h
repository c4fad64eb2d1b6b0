#pragma once

// The cases that are built in.
//
//   lessons, gallery   the course, and the ready experiments
//   loadCaseOrLesson   the case in a file, or else the built-in one of that name; it throws as
//                      loadCase does

#include "core/course/Lessons.h"
#include "core/course/Link.h"
