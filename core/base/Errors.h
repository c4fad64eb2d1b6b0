#pragma once

#include <stdexcept>

namespace d2t4 {

/// A setting, flag or case that cannot be used. The message names the cause.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A failure of the system, such as a file that cannot be read or written.
class SystemError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace d2t4
