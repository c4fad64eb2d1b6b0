#include "core/toml/Toml.h"

#include "core/base/Words.h"
#include "core/files/Encoding.h"
#include "core/formula/Number.h"
#include "core/meshing/Polygon.h"
#include "core/toml/TomlScreen.h"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <set>
#include <sstream>

namespace d2t4 {
namespace {

class LocatedError : public InputError {
public:
    LocatedError(std::size_t line, std::string_view message)
        : InputError(fmt::format("line {}: {}", line, message)) {}
};

const toml::node& nodeOf(const std::shared_ptr<const void>& node) {
    return *static_cast<const toml::node*>(node.get());
}

std::optional<double> numberOf(const toml::node& node) {
    if (const auto* integer = node.as_integer())
        return static_cast<double>(integer->get());
    if (const auto* text = node.as_string())
        return evaluateNumber(text->get());
    return node.value_exact<double>();
}

std::optional<Vec2> pairOf(const toml::node& node) {
    const auto* array = node.as_array();
    if (array == nullptr || array->size() != 2)
        return std::nullopt;
    const auto x = numberOf((*array)[0]);
    const auto y = numberOf((*array)[1]);
    return x && y ? std::optional(Vec2{*x, *y}) : std::nullopt;
}

double numberFollowing(const TomlEntry& entry, const NumberRule& rule) {
    if (const auto text = entry.asText())
        return readNumber(entry.key(), *text, rule);
    if (const auto value = entry.asNumber(); value && rule.allows(*value))
        return *value;
    throw InputError(fmt::format("{} must be {}.", entry.key(), rule.description()));
}

/// What a typed reader gives for each of the entries.
template <class Value>
std::vector<Value> valuesOf(const std::vector<TomlEntry>& entries,
                            Value (TomlEntry::*read)() const) {
    std::vector<Value> values(entries.size());
    std::ranges::transform(entries, values.begin(), read);
    return values;
}

} // namespace

TomlEntry::TomlEntry(std::string key, std::shared_ptr<const void> node)
    : key_(std::move(key)), node_(std::move(node)) {}

TomlEntry TomlEntry::parse(std::string_view bytes) {
    const std::string text = screenToml(decodeText(bytes));
    try {
        return {"the case", std::shared_ptr<const toml::node>(
                                std::make_shared<const toml::table>(toml::parse(text)))};
    } catch (const toml::parse_error& error) {
        const std::size_t line = error.source().begin.line;
        const std::string_view advice =
            error.description().find("escape sequence") != std::string_view::npos
                ? "A backslash in double quotes begins an escape. Put the text between ''' and '''."
                : adviceOnLine(text, line);
        throw LocatedError(line, advice.empty() ? error.description() : advice);
    }
}

void TomlEntry::requireKeyAmong(std::span<const std::string_view> known) const {
    if (std::find(known.begin(), known.end(), key_) != known.end())
        return;
    const std::string nearest = suggestion(key_, known);
    throw InputError(fmt::format("Unknown key {}.{}", inQuotes(key_),
                                 nearest.empty() ? " Use " + listed(known) + "." : nearest));
}

void TomlEntry::locating(const std::function<void()>& read) const {
    try {
        read();
    } catch (const LocatedError&) {
        throw;
    } catch (const InputError& error) {
        throw LocatedError(nodeOf(node_).source().begin.line, error.what());
    }
}

void TomlEntry::readEach(std::span<const TomlEntry> entries, const Reader& read) {
    for (const TomlEntry& entry : entries)
        entry.locating([&] { read(entry); });
}

void TomlEntry::ifGiven(std::string_view key, const Reader& read) const {
    if (const auto entry = find(key))
        entry->locating([&] { read(*entry); });
}

std::vector<TomlEntry> TomlEntry::namedEntries() const {
    const auto* table = nodeOf(node_).as_table();
    if (table == nullptr)
        mustBe("a table");
    std::vector<TomlEntry> result;
    for (const auto& [key, node] : *table) {
        result.push_back({normalised(key.str()), {node_, &node}});
        result.back().spelling_ = key.str();
    }
    std::ranges::sort(result, std::less(),
                      [](const TomlEntry& entry) { return nodeOf(entry.node_).source().begin; });
    return result;
}

std::vector<TomlEntry> TomlEntry::entries() const {
    std::vector<TomlEntry> result = namedEntries();
    // TOML itself would let s_j and S-J stand side by side.
    std::set<std::string_view> seen;
    for (const TomlEntry& entry : result)
        if (!seen.insert(entry.key_).second)
            entry.locating([&] { throw InputError(inQuotes(entry.key_) + " is given twice."); });
    return result;
}

std::optional<TomlEntry> TomlEntry::find(std::string_view key) const {
    for (TomlEntry& entry : entries())
        if (entry.key_ == key)
            return std::move(entry);
    return std::nullopt;
}

std::vector<TomlEntry> TomlEntry::elements(const std::string& name, std::string_view what) const {
    const auto* array = nodeOf(node_).as_array();
    if (array == nullptr)
        mustBe(what);
    std::vector<TomlEntry> result;
    for (const toml::node& node : *array)
        result.push_back({name, {node_, &node}});
    return result;
}

std::vector<TomlEntry> TomlEntry::tables() const {
    return elements(key_, fmt::format("a list of tables, each headed [[{}]]", key_));
}

std::optional<std::string> TomlEntry::asText() const {
    return nodeOf(node_).value_exact<std::string>();
}

std::optional<double> TomlEntry::asNumber() const {
    return numberOf(nodeOf(node_));
}

std::optional<Vec2> TomlEntry::asPair() const {
    return pairOf(nodeOf(node_));
}

std::string TomlEntry::text() const {
    if (auto value = asText())
        return std::move(*value);
    mustBe("text in quotes");
}

bool TomlEntry::flag() const {
    if (const auto value = nodeOf(node_).value_exact<bool>())
        return *value;
    mustBe("true or false");
}

double TomlEntry::number(Interval limits) const {
    return numberFollowing(*this, {limits});
}

std::int64_t TomlEntry::wholeNumber(Interval limits) const {
    return static_cast<std::int64_t>(numberFollowing(*this, {limits, NumberKind::Whole}));
}

int TomlEntry::choice(std::span<const std::string_view> names) const {
    if (const auto index = indexOf(asText().value_or(""), names))
        return *index;
    mustBe(listed(names));
}

Vec2 TomlEntry::point() const {
    if (const auto value = asPair(); value && everywhere.contains(*value))
        return *value;
    mustBe("a point such as [0.5, 0.25], with decimal points, and finite coordinates");
}

std::vector<Vec2> TomlEntry::points() const {
    constexpr std::string_view what = "a list of points such as [[0.5, 0.25], [1.0, 0.25]]";
    const std::vector<TomlEntry> list = elements("each point of " + key_, what);
    if (!list.empty() && !nodeOf(node_).is_homogeneous(toml::node_type::array))
        mustBe(what);
    return valuesOf(list, &TomlEntry::point);
}

std::vector<std::vector<Vec2>> TomlEntry::pointLists() const {
    const auto lists = elements("each of the " + key_, "a list of lists of points");
    if (!lists.empty() && lists.front().asPair()) // One list by itself.
        return {points()};
    return valuesOf(lists, &TomlEntry::points);
}

std::vector<TomlEntry> TomlEntry::items(std::size_t most) const {
    const std::string what = fmt::format("a list of at most {} values", most);
    std::vector<TomlEntry> list = elements("each of the " + key_, what);
    if (list.size() > most)
        mustBe(what);
    return list;
}

std::vector<std::string> TomlEntry::words() const {
    return nodeOf(node_).is_array() ? valuesOf(items(SIZE_MAX), &TomlEntry::text)
                                    : std::vector{text()};
}

std::vector<Vec2> TomlEntry::pointOrPoints() const {
    const auto* array = nodeOf(node_).as_array();
    return array != nullptr && (array->empty() || array->front().is_array()) ? points()
                                                                             : std::vector{point()};
}

Interval TomlEntry::interval() const {
    if (const auto value = asPair();
        value && value->x < value->y && std::isfinite(value->y - value->x))
        return {value->x, value->y};
    mustBe("two finite numbers, the smaller first, such as [-1.0, 1.0]");
}

void TomlEntry::mustBe(std::string_view what) const {
    throw InputError(fmt::format("{} must be {}.", key_, what));
}

std::string tomlString(std::string_view text) {
    const bool lines = text.find('\n') != std::string_view::npos;
    std::string result = lines ? "\"\"\"\n" : "\"";
    for (const char byte : text) {
        if (byte == '"' || byte == '\\')
            result += {'\\', byte};
        else if (byte != '\n' && isControlCode(byte))
            result += fmt::format("\\u{:04X}", static_cast<int>(byte));
        else
            result += byte;
    }
    return result + (lines ? "\"\"\"" : "\"");
}

std::string tomlStrings(std::span<const std::string> texts) {
    std::string list;
    for (const std::string& text : texts)
        list += (list.empty() ? "" : ", ") + tomlString(text);
    return "[" + list + "]";
}

std::string tomlReal(double value) {
    const std::string text = fmt::format("{}", value);
    return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string tomlPair(double first, double second) {
    return fmt::format("[{}, {}]", tomlReal(first), tomlReal(second));
}

std::string tomlKey(std::string_view name) {
    constexpr std::string_view signs =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-";
    const bool isBare = !name.empty() && name.find_first_not_of(signs) == std::string_view::npos;
    return isBare ? std::string(name) : tomlString(name);
}

} // namespace d2t4
