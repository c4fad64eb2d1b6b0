#pragma once

#include "core/base/Errors.h"
#include "core/lattice/Geometry.h"

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace d2t4 {

/// `key = value`, with the value in TOML.
struct TomlLine {
    std::string key;
    std::string value;

    bool operator==(const TomlLine&) const = default;
};

/// A key and its value in a TOML document. The typed readers throw an InputError that names the key
/// and what it must be.
class TomlEntry {
public:
    /// The whole document, as a table. Throws InputError, with the line, if it is not TOML.
    static TomlEntry parse(std::string_view bytes);

    /// The key, in normalised form.
    const std::string& key() const { return key_; }
    /// The key as it is in the file.
    const std::string& spelling() const { return spelling_; }
    /// Throws InputError unless the key is one of these.
    void requireKeyAmong(std::span<const std::string_view> known) const;
    /// Runs `read`, adding this entry's line to an InputError that has none yet.
    void locating(const std::function<void()>& read) const;
    using Reader = std::function<void(const TomlEntry&)>;
    /// Calls `read` on each of the entries, adding that entry's line to an InputError.
    static void readEach(std::span<const TomlEntry> entries, const Reader& read);
    /// Calls `read` on a table's entry with this key, if it has one, as readEach does.
    void ifGiven(std::string_view key, const Reader& read) const;

    /// A table's entries, in the order of their lines. Throws InputError if this is no table, or if
    /// two keys differ only in case.
    std::vector<TomlEntry> entries() const;
    /// The entries of a table whose keys are names, which may differ only in case. Throws
    /// InputError.
    std::vector<TomlEntry> namedEntries() const;
    /// A table's entry with this key; none if it has none. Throws InputError as `entries` does.
    std::optional<TomlEntry> find(std::string_view key) const;
    /// The tables of a [[list]]. Throws InputError if this is no list.
    std::vector<TomlEntry> tables() const;

    /// asText, asNumber and asPair give the value if it has their type, and otherwise none.
    std::optional<std::string> asText() const;
    std::optional<double> asNumber() const;
    std::optional<Vec2> asPair() const;

    /// Each reader from here to `interval` gives the value as its type. It throws InputError if the
    /// value has another type, or is beyond the limits.
    std::string text() const;
    bool flag() const;
    double number(Interval limits) const;
    std::int64_t wholeNumber(Interval limits) const;
    /// The position of the value among `names`.
    int choice(std::span<const std::string_view> names) const;
    /// The values of a list of at most so many.
    std::vector<TomlEntry> items(std::size_t most) const;
    /// A list of strings, or one by itself.
    std::vector<std::string> words() const;
    Vec2 point() const;
    std::vector<Vec2> points() const;
    std::vector<std::vector<Vec2>> pointLists() const;
    /// A list of points, or one by itself.
    std::vector<Vec2> pointOrPoints() const;
    Interval interval() const;

private:
    TomlEntry(std::string key, std::shared_ptr<const void> node);
    [[noreturn]] void mustBe(std::string_view what) const;
    /// The values of a list, each under the key `name`. If it is no list, it must be `what`.
    std::vector<TomlEntry> elements(const std::string& name, std::string_view what) const;

    std::string key_;
    std::string spelling_;
    std::shared_ptr<const void> node_; ///< Keeps toml++ out of this header, and the document alive.
};

/// Any text as a TOML string.
std::string tomlString(std::string_view text);
/// Some texts as a TOML list of strings.
std::string tomlStrings(std::span<const std::string> texts);
/// A number with a decimal point, so that TOML takes it for a float and keeps the sign of a zero.
std::string tomlReal(double value);
std::string tomlPair(double first, double second);
/// Any name as a TOML key: bare if it can be, and otherwise in quotes.
std::string tomlKey(std::string_view name);

} // namespace d2t4
