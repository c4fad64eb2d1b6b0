#pragma once

#include "core/course/Question.h"

#include <QUrl>
#include <QWidget>

namespace d2t4 {

/// Opens a dialog that asks for the student's number, and returns at once.
void askForPrediction(QWidget& parent, const Question& question,
                      const std::function<void(double)>& receiver);
/// Shows a web address in full, and opens it in the browser only if the user agrees.
void askToOpenInBrowser(QWidget* parent, const QUrl& url);

} // namespace d2t4
