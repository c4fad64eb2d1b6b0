#include "core/exact/Fft.h"

#include <fftw3.h>

#include <map>
#include <memory>
#include <mutex>

namespace d2t4 {
namespace {

using Plan = std::unique_ptr<fftw_plan_s, decltype(&fftw_destroy_plan)>;

fftw_complex* raw(std::span<Complex> values) {
    return reinterpret_cast<fftw_complex*>(values.data());
}

/// FFTW's planner is not thread-safe, though running a plan is. Estimated plans are the same in
/// every run, which measured ones are not.
fftw_plan planFor(std::span<Complex> in, std::span<Complex> out) {
    static std::mutex mutex;
    static std::map<std::size_t, Plan> plans;
    const std::scoped_lock lock(mutex);
    auto found = plans.find(in.size());
    if (found == plans.end()) {
        Plan plan(fftw_plan_dft_1d(static_cast<int>(in.size()), raw(in), raw(out), FFTW_BACKWARD,
                                   FFTW_ESTIMATE),
                  fftw_destroy_plan);
        found = plans.emplace(in.size(), std::move(plan)).first;
    }
    return found->second.get();
}

} // namespace

void inverseFft(std::span<Complex> in, std::span<Complex> out) {
    fftw_execute_dft(planFor(in, out), raw(in), raw(out));
}

} // namespace d2t4
