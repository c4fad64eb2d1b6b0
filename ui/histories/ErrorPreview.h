#pragma once

#include "ui/worker/Frame.h"
#include "ui/worker/Task.h"

#include <QTimer>

namespace d2t4 {

/// Computes, in the background, the errors that a whole run would have with the present parameters.
///
/// Each request gets a coarse run, which a newer request waits for, so that a drag cannot starve
/// it. A longer and denser run follows when nothing newer is waiting.
class ErrorPreview : public QObject {
    Q_OBJECT

public:
    explicit ErrorPreview(QObject* parent = nullptr);

    /// Asks for a run up to a time, unless that is what was last asked for.
    void request(const Frame& frame, double until);
    /// Stops the work; the next request resumes it.
    void suspend();
    void clear();
    const std::optional<History>& result() const { return result_; }

Q_SIGNALS:
    void changed();

private:
    enum class Pass : std::uint8_t { None, Coarse, Full };

    void startNext();

    Task task_;
    QTimer pause_;
    Case experiment_;
    std::int64_t steps_ = 0;
    Pass running_ = Pass::None;
    Pass next_ = Pass::None;
    std::optional<History> result_;
};

} // namespace d2t4
