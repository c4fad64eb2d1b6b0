#pragma once

#include "core/settings/Settings.h"

#include <QWidget>

#include <map>

class QLabel;

namespace d2t4 {

class Simulation;
struct Frame;

// Both show only while two runs are compared.

/// Which run the controls move, and that run's lattice.
class RunSelector : public QWidget {
    Q_OBJECT

public:
    explicit RunSelector(Simulation& simulation);
};

/// The settings in which run B differs, each with a button that takes the difference away.
class DifferenceList : public QWidget {
    Q_OBJECT

public:
    explicit DifferenceList(Simulation& simulation);

private:
    QLabel* addRow(Key key);
    void showFrame(const Frame& frame);

    Simulation& simulation_;
    QLabel* hint_;
    std::map<Key, QLabel*> rows_; ///< Each label's parent is its row.
};

} // namespace d2t4
