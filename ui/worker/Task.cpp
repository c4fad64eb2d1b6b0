#include "ui/worker/Task.h"

#include "core/base/Stopwatch.h"
#include "ui/worker/Lockstep.h"

#include <QCoreApplication>

namespace d2t4 {

Task::Task(QObject* parent) : QObject(parent) {
    pool_.setMaxThreadCount(1);
}

Task::~Task() {
    *cancelled_ = true;
    pool_.waitForDone();
}

void Task::start(Work work) {
    cancel();
    enqueue(std::move(work));
}

void Task::cancel() {
    *cancelled_ = true;
    cancelled_ = std::make_shared<std::atomic<bool>>();
}

void Task::enqueue(Work work) {
    ++pending_;
    pool_.start([this, work = std::move(work), cancelled = cancelled_] {
        const auto deliver = [this, cancelled](std::function<void()> call) {
            callLater(this, [cancelled, call = std::move(call)] {
                if (!*cancelled)
                    call();
            });
        };
        const Stopwatch clock;
        std::atomic<double> reportAt = 0.2;
        const Progress progress = [&](double fraction) {
            if (*cancelled)
                throw Cancelled();
            if (const double now = clock.seconds(); now > reportAt) {
                reportAt = now + 0.05;
                deliver([this, fraction] { Q_EMIT progressed(fraction); });
            }
        };
        try {
            progress(0);
            work({progress, deliver});
        } catch (const Cancelled&) {
            // Nobody is waiting for it.
        } catch (const std::bad_alloc&) {
            deliver([this] { Q_EMIT failed(tr("There is not enough memory for this.")); });
        } catch (const std::exception& error) {
            deliver([this, message = QString(error.what())] { Q_EMIT failed(message); });
        }
        callLater(this, [this] {
            if (--pending_ == 0)
                Q_EMIT finished();
        });
    });
    // Some drivers make the work ask the application to draw for it.
    while (inLockstep && !pool_.waitForDone(20))
        QCoreApplication::sendPostedEvents(QCoreApplication::instance(), QEvent::MetaCall);
}

} // namespace d2t4
