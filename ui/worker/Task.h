#pragma once

#include "core/base/Progress.h"

#include <QObject>
#include <QThreadPool>

#include <atomic>
#include <memory>

namespace d2t4 {

/// Has `call` run on the object's thread, once that is back in its event loop.
template <class Call>
void callLater(QObject* object, Call call) {
    QMetaObject::invokeMethod(object, std::move(call), Qt::QueuedConnection);
}

/// Runs long work off the window's thread, one piece at a time.
class Task : public QObject {
    Q_OBJECT

public:
    /// What a piece of work is given, to report its progress and to deliver its results.
    struct Context {
        /// Throws Cancelled once the work is no longer wanted.
        Progress progress;
        /// Runs something on the window's thread, unless the work was cancelled meanwhile.
        std::function<void(std::function<void()>)> deliver;
    };
    using Work = std::function<void(const Context&)>;

    explicit Task(QObject* parent = nullptr);
    /// Cancels all work, and waits for it to stop.
    ~Task() override;

    /// Cancels what is running or waiting, and starts `work` instead.
    void start(Work work);
    /// Starts `work` when all earlier work is done.
    void enqueue(Work work);
    void cancel();
    bool isRunning() const { return pending_ > 0; }
    /// How many pieces of work are running or waiting.
    int pending() const { return pending_; }

Q_SIGNALS:
    void progressed(double fraction);
    void failed(const QString& message);
    /// Nothing is left running, for whatever reason.
    void finished();

private:
    QThreadPool pool_;
    std::shared_ptr<std::atomic<bool>> cancelled_ = std::make_shared<std::atomic<bool>>();
    int pending_ = 0;
};

} // namespace d2t4
