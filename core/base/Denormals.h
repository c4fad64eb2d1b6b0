#pragma once

#include <cstdint>

namespace d2t4 {

/// While it lives, this thread takes numbers below 2e-308 as zero. Many processors are a hundred
/// times slower on them, and every decaying field gets there in the end.
class FlushDenormals {
public:
    FlushDenormals();
    ~FlushDenormals();
    FlushDenormals(const FlushDenormals&) = delete;
    FlushDenormals& operator=(const FlushDenormals&) = delete;

private:
    std::uint64_t before_;
};

} // namespace d2t4
