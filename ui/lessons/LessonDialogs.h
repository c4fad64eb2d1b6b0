#pragma once

#include "core/course/Course.h"
#include "core/course/Question.h"
#include "ui/lessons/LessonText.h"

namespace d2t4 {

/// Opens a dialog that asks for the student's number, and returns at once.
void askForPrediction(QWidget& parent, const Question& question,
                      const std::function<void(double)>& receiver);
/// Shows a web address in full, and opens it in the browser only if the user agrees.
void askToOpenInBrowser(QWidget* parent, const QUrl& url);

/// The glossary's term at an address term:NAME. Throws InputError.
const GlossaryTerm& termAt(const QString& address);
/// The meaning of the term at an address term:NAME, in HTML. Throws InputError.
QString describeTerm(const QString& address);
/// Makes a hidden dialog that lists all terms with their meanings. Returns the text that fills it.
LessonText* newGlossary(QWidget* parent);

} // namespace d2t4
