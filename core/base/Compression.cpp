#include "core/base/Compression.h"

#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <memory>

namespace d2t4 {

std::string deflated(std::string_view bytes, Compression compression) {
    uLongf size = compressBound(bytes.size());
    std::string stream(size, 0);
    if (compress2(reinterpret_cast<Bytef*>(stream.data()), &size,
                  reinterpret_cast<const Bytef*>(bytes.data()), bytes.size(),
                  compression == Compression::Quick ? Z_BEST_SPEED : Z_DEFAULT_COMPRESSION) != Z_OK)
        throw std::bad_alloc();
    stream.resize(size);
    return stream;
}

std::optional<std::string> inflated(std::string_view stream, std::size_t limit) {
    z_stream state{};
    if (inflateInit(&state) != Z_OK)
        throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_stream*)> guard(&state, inflateEnd);
    state.next_in = reinterpret_cast<const Bytef*>(stream.data());
    state.avail_in = static_cast<uInt>(stream.size());
    std::string bytes;
    std::array<char, 16384> buffer{};
    for (int status = Z_OK; status != Z_STREAM_END && bytes.size() <= limit;) {
        state.next_out = reinterpret_cast<Bytef*>(buffer.data());
        state.avail_out = buffer.size();
        status = inflate(&state, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END)
            return std::nullopt;
        bytes.append(buffer.data(), buffer.size() - state.avail_out);
    }
    return bytes;
}

std::uint32_t checksumOf(std::string_view bytes) {
    return crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

} // namespace d2t4
