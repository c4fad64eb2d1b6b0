#pragma once

#include "core/scheme/Inspection.h"
#include "ui/view/Phase.h"

#include <QWidget>

namespace d2t4 {

/// One triangle, large, between its neighbours or walls, with its populations and their numbers.
class Diagram : public QWidget {
    Q_OBJECT

public:
    /// Its width for each unit of height.
    static constexpr double aspect = 1.32;

    Diagram();

    void display(const std::optional<Inspection>& inspection);
    void setInstant(Instant instant);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::optional<Inspection> inspection_;
    Instant instant_;
};

} // namespace d2t4
