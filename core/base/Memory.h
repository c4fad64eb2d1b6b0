#pragma once

#include <cstddef>
#include <string_view>

namespace d2t4 {

/// Bytes that can still be allocated: the least of free memory, the control groups' room and the
/// address-space limit.
std::size_t availableMemory();

/// Throws InputError, naming `what`, if fewer than `bytes` of memory are available.
void requireMemory(std::size_t bytes, std::string_view what);

/// Throws InputError, naming `what`, if `ulimit -v` leaves no room to map `mapped` more bytes, or
/// `ulimit -d` none for the `writable` part of them. It is for libraries that crash without that.
void requireAddressSpace(std::size_t mapped, std::size_t writable, std::string_view what);

/// Under `ulimit -v`, makes all threads share one heap, since each would reserve 64 MB of addresses
/// for its own. Call it before the first thread starts.
void spareAddressSpace();

/// Allocates memory that starts on a cache line. Throws std::bad_alloc.
void* allocateAligned(std::size_t bytes);
/// Frees what allocateAligned gave; `bytes` must be the size that was asked for.
void freeAligned(void* memory, std::size_t bytes) noexcept;

/// An allocator that aligns to a cache line, and asks for huge pages when the array is large.
template <class T>
struct AlignedAllocator {
    using value_type = T;

    AlignedAllocator() = default;
    template <class U>
    explicit AlignedAllocator(const AlignedAllocator<U>&) {}

    T* allocate(std::size_t count) { return static_cast<T*>(allocateAligned(count * sizeof(T))); }
    void deallocate(T* memory, std::size_t count) noexcept {
        freeAligned(memory, count * sizeof(T));
    }
    bool operator==(const AlignedAllocator&) const = default;
};

} // namespace d2t4
