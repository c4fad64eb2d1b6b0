#pragma once

#include "core/meshing/TriangleMesh.h"
#include "core/settings/Settings.h"
#include "ui/widgets/NumberDialog.h"

class QLineEdit;

namespace d2t4 {

class Simulation;

/// Asks for the capacity and the conductivity of one region of a mesh file, and restarts the run
/// with them.
class RegionDialog : public NumberDialog {
    Q_OBJECT

public:
    RegionDialog(const MeshGroup& region, Simulation& simulation, QWidget* parent);

protected:
    QString outcome() const override;

private:
    /// Those of the boxes that are filled in.
    std::map<Key, Value> typed() const;

    std::map<Key, QLineEdit*> boxes_;
};

} // namespace d2t4
