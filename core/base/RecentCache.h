#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

namespace d2t4 {

/// Remembers values by a text, while they are in use anywhere or among the last few asked for. Any
/// thread may use it. Two threads that want the same new value at once both make it.
template <class Value>
class RecentCache {
public:
    using Pointer = std::shared_ptr<const Value>;

    explicit RecentCache(std::size_t kept) noexcept : kept_(kept) {}

    /// The value for a key. If none is known, `make` returns one; what it throws passes through.
    template <class Make>
    Pointer get(const std::string& key, Make&& make) {
        std::unique_lock lock(mutex_);
        Pointer value = known_[key].lock();
        if (!value) {
            lock.unlock();
            value = make();
            lock.lock();
            std::erase_if(known_, [](const auto& entry) { return entry.second.expired(); });
            if (Pointer earlier = known_[key].lock())
                value = std::move(earlier);
            known_[key] = value;
        }
        std::erase(recent_, value);
        recent_.push_back(value);
        if (recent_.size() > kept_)
            recent_.erase(recent_.begin());
        return value;
    }

    /// Forgets the recent values, except those that are still in use.
    void release() {
        const std::scoped_lock lock(mutex_);
        recent_.clear();
    }

private:
    std::size_t kept_;
    std::mutex mutex_;
    std::map<std::string, std::weak_ptr<const Value>> known_;
    std::vector<Pointer> recent_;
};

} // namespace d2t4
