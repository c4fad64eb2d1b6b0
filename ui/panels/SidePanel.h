#pragma once

#include <QScrollArea>

namespace d2t4 {

class Simulation;

/// The column of controls left of the picture.
class SidePanel : public QScrollArea {
    Q_OBJECT

public:
    explicit SidePanel(Simulation& simulation);
};

} // namespace d2t4
