#pragma once

#include "core/course/Question.h"

class QWidget;

namespace d2t4 {

/// Asks for the student's number, and returns at once.
void askForPrediction(QWidget& parent, const Question& question,
                      const std::function<void(double)>& receiver);

} // namespace d2t4
