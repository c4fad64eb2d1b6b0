#pragma once

#include <QWidget>

class QButtonGroup;

namespace d2t4 {

/// A row of joined buttons, of which one is chosen. Labels may have subscripts.
class SegmentedControl : public QWidget {
    Q_OBJECT

public:
    explicit SegmentedControl(const QString& name, QWidget* parent = nullptr);

    /// Adds a button. Its object name is the row's, a dot, and `name`.
    void add(int id, const QString& name, const QString& label, const QString& tip);
    void setLabel(int id, const QString& label);
    void setButtonVisible(int id, bool visible);
    /// Greys a button out, with the reason as its tooltip. An empty reason enables it again.
    void setDisabledReason(int id, const QString& reason);
    /// Checks a button, without emitting `chosen`.
    void setCurrent(int id);
    int current() const;

Q_SIGNALS:
    void chosen(int id);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QButtonGroup* group_;
};

} // namespace d2t4
