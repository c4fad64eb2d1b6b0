#include "core/exact/Fft.h"

#include <fftw3.h>

#include <map>
#include <memory>
#include <mutex>

namespace d2t4 {
namespace {

fftw_complex* raw(std::span<Complex> values) {
    return reinterpret_cast<fftw_complex*>(values.data());
}

/// FFTW's planner is not thread-safe, though running a plan is. Estimated plans are the same in
/// every run, which measured ones are not.
fftw_plan planFor(std::span<Complex> in, std::span<Complex> out) {
    static std::mutex mutex;
    static std::map<std::size_t, std::shared_ptr<fftw_plan_s>> plans;
    const std::scoped_lock lock(mutex);
    auto& plan = plans[in.size()];
    if (!plan)
        plan.reset(fftw_plan_dft_1d(static_cast<int>(in.size()), raw(in), raw(out), FFTW_BACKWARD,
                                    FFTW_ESTIMATE),
                   fftw_destroy_plan);
    return plan.get();
}

} // namespace

void inverseFft(std::span<Complex> in, std::span<Complex> out) {
    fftw_execute_dft(planFor(in, out), raw(in), raw(out));
}

} // namespace d2t4
