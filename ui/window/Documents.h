#pragma once

#include "core/experiment/Case.h"
#include "core/io/Files.h"

#include <QObject>

class QMenu;

namespace d2t4 {

class Banner;
class Simulation;
class ViewModel;

/// Opens and saves cases, and keeps the window's title.
class Documents : public QObject {
    Q_OBJECT

public:
    Documents(QWidget& window, Simulation& simulation, ViewModel& view, Banner& banner);

    void addTo(QMenu& menu);
    /// `path` is where Save will write.
    void show(Case experiment, std::optional<Path> path);
    void open(const Path& path);
    void save(const Path& path);

private:
    void askWhereToSave();
    void setPath(std::optional<Path> path);

    QWidget& window_;
    Simulation& simulation_;
    ViewModel& view_;
    Banner& banner_;
    std::optional<Path> path_;
};

} // namespace d2t4
