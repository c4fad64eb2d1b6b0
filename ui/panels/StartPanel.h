#pragma once

#include "ui/worker/Frame.h"

#include <QWidget>

namespace d2t4 {

class NumberBox;
class Simulation;

/// The settings that define the start. Changing one restarts the run.
class StartPanel : public QWidget {
    Q_OBJECT

public:
    explicit StartPanel(Simulation& simulation);

private:
    void enter(Key key, const QString& text);
    void showFrame(const Frame& frame);

    Simulation& simulation_;
    NumberBox* m_;
    NumberBox* n_;
    NumberBox* lambda_;
};

} // namespace d2t4
