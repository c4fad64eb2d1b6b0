#include "core/base/Interrupts.h"

#include <atomic>
#include <csignal>
#include <ctime>

namespace d2t4 {

namespace {

std::atomic<std::time_t> interruptedAt = 0;

void noteInterrupt(int signal) {
    if (!wasInterrupted()) {
        interruptedAt = std::time(nullptr);
    } else if (std::time(nullptr) > interruptedAt + 1) { // `timeout` sends two at once.
        std::signal(signal, SIG_DFL);
        std::raise(signal);
    }
}

} // namespace

void catchInterrupts() {
    std::signal(SIGINT, noteInterrupt);
    std::signal(SIGTERM, noteInterrupt);
#ifdef SIGXFSZ
    std::signal(SIGXFSZ, SIG_IGN); // A size limit then fails the write, as a full disk does.
#endif
}

bool wasInterrupted() {
    return interruptedAt != 0;
}

} // namespace d2t4
