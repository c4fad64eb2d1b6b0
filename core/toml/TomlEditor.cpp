#include "core/toml/TomlEditor.h"

#include "core/base/Words.h"
#include "core/toml/TomlScreen.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <utility>

namespace d2t4 {

namespace {

std::vector<std::string> spelt(std::span<const TomlLine> lines, std::string_view prefix = {},
                               std::string_view suffix = {}) {
    std::vector<std::string> texts;
    for (const TomlLine& line : lines)
        texts.push_back(fmt::format("{}{} = {}{}", prefix, line.key, line.value, suffix));
    return texts;
}

std::string onLines(std::span<const TomlLine> lines, std::string_view prefix = {}) {
    return fmt::format("{}", fmt::join(spelt(lines, prefix, "\n"), ""));
}

std::string inBraces(const std::vector<std::string>& assignments) {
    return fmt::format("{{ {} }}", fmt::join(assignments, ", "));
}

TomlEntry entryOf(std::string_view key, std::string_view value) {
    return TomlEntry::parse(fmt::format("{} = {}", key, value)).entries().front();
}

/// The text in the kind of quotes that `typed` has, if it fits there without a new escape.
std::string quotedLike(const std::string& text, std::string_view typed) {
    const bool multiline = typed.starts_with("'''") || typed.starts_with(R"(""")");
    const std::string fence(typed.substr(0, multiline ? 3 : 1));
    const bool fits = std::ranges::none_of(text, [&](char byte) {
        return isControlCode(byte) && byte != '\t' && !(multiline && byte == '\n');
    });
    if (!fits || (fence.front() != '"' && fence.front() != '\'') ||
        (text + fence.substr(1)).find(fence) != std::string::npos)
        return tomlString(text);
    // TOML drops a line end that follows the opening quotes.
    std::string quoted =
        fence +
        (typed.substr(fence.size()).starts_with('\n') || text.starts_with('\n') ? "\n" : "");
    for (const char byte : text)
        quoted.append(byte == '\\' && fence.front() == '"' ? 2 : 1, byte);
    return quoted + fence;
}

} // namespace

TomlEditor::Assignment* TomlEditor::Table::find(std::string_view key) {
    const auto found = std::ranges::find(assignments, key, &Assignment::key);
    return found == assignments.end() ? nullptr : &*found;
}

void TomlEditor::Table::set(const TomlLine& line) {
    if (Assignment* assignment = find(line.key))
        assignment->replacement = line;
    else
        added.push_back(line);
}

void TomlEditor::Table::remove(std::string_view key) {
    if (Assignment* assignment = find(key))
        assignment->removed = true;
}

TomlEditor::TomlEditor(std::string text) : text_(std::move(text)), tables_(1) {
    if (!text_.empty() && text_.back() != '\n')
        text_ += '\n';
    Table* current = &top();
    for (std::size_t at = 0, next = 0; at < text_.size(); at = next) {
        const std::size_t sign = findOutside(at, "=[#\n");
        if (sign < text_.size() && text_[sign] == '=') {
            Assignment assignment = readAssignment(at, "#\n");
            current->end = next = assignment.line.end;
            place(*current, std::move(assignment));
            continue;
        }
        next = findOutside(sign, "\n") + 1;
        if (sign < text_.size() && text_[sign] == '[') {
            const std::size_t begin = text_.find_first_not_of('[', sign);
            const Span name{begin, findOutside(begin, "]")};
            if (top().end == 0 && current == &top())
                top().end = at;
            current = &tables_.emplace_back(
                Table{tableNameIn({}, name), Table::Style::Headed, {at, next}, next});
        }
    }
    if (top().end == 0 && current == &top())
        top().end = text_.size();
}

std::size_t TomlEditor::findOutside(std::size_t from, std::string_view stops) const {
    for (int depth = 0; from < text_.size();) {
        const char sign = text_[from];
        if (depth == 0 && stops.find(sign) != std::string_view::npos)
            return from;
        depth += sign == '[' || sign == '{' ? 1 : sign == ']' || sign == '}' ? -1 : 0;
        from += std::max<std::size_t>(1, tomlLiteralLength(textOf({from, text_.size()})));
    }
    return text_.size();
}

TomlEditor::Span TomlEditor::withoutBlanks(Span span) const {
    const std::string_view core = trimmed(textOf(span));
    const std::size_t begin = core.empty() ? span.end : core.data() - text_.data();
    return {begin, begin + core.size()};
}

std::string TomlEditor::keyIn(Span span) const {
    std::string key = screenToml(textOf(span));
    std::erase_if(key, [](char sign) { return sign == '"' || sign == '\''; });
    return normalised(key);
}

std::string TomlEditor::tableNameIn(std::string name, Span keys) const {
    for (Span key{keys.begin, 0}; key.begin < keys.end; key.begin = key.end + 1) {
        key.end = std::min(keys.end, findOutside(key.begin, ".=]"));
        // A wall's or a region's own name keeps its spelling.
        const std::string part = name.empty() || name == "compare"
                                     ? keyIn(key)
                                     : tomlKey(entryOf(textOf(key), "0").spelling());
        name += (name.empty() ? "" : ".") + part;
    }
    return name;
}

TomlEditor::Assignment TomlEditor::readAssignment(std::size_t from, std::string_view stops) const {
    const std::size_t equals = findOutside(from, "=");
    const std::size_t end = findOutside(equals + 1, stops);
    const Span key = withoutBlanks({from, equals});
    return {keyIn(key), key, withoutBlanks({equals + 1, end}), {from, text_.find('\n', end) + 1}};
}

void TomlEditor::place(Table& outer, Assignment assignment) {
    const Span key = assignment.keySpan;
    const auto nest = [&outer](Table& inner) {
        if (outer.style == Table::Style::Inline && !std::exchange(inner.isInBraces, true))
            outer.inner.push_back(&inner);
    };
    const std::size_t open = findOutside(assignment.value.begin, "[{,}\n");
    std::size_t lastKey = key.begin;
    for (std::size_t dot = 0; (dot = findOutside(lastKey, ".=")) < key.end;)
        lastKey = dot + 1;
    if (text_[open] == '{') {
        Table& inner = readInlineTable(tableNameIn(outer.name, key), open);
        inner.line = assignment.line;
        inner.prefix = textOf({key.begin, open});
        nest(inner);
    } else if (lastKey > key.begin) {
        const std::string name = tableNameIn(outer.name, {key.begin, lastKey - 1});
        Table& dotted = find(name) != nullptr ? *find(name) : tables_.emplace_back(Table{name});
        dotted.style = Table::Style::Dotted;
        dotted.end = assignment.line.end;
        dotted.prefix = textOf({key.begin, lastKey});
        nest(dotted);
        assignment.key = keyIn({lastKey, key.end});
        dotted.assignments.push_back(std::move(assignment));
    } else if (text_[open] == '[' && assignment.key == "event" && &outer == &top()) {
        std::size_t at = findOutside(open + 1, "{]");
        while (text_[at] == '{') {
            Table& element = readInlineTable(assignment.key, at);
            if (at = findOutside(element.span.end, ",]"); text_[at] == ',')
                element.comma = at;
            at = findOutside(at, "{]");
        }
        inlineListEnd_ = at;
    } else {
        outer.assignments.push_back(std::move(assignment));
    }
}

TomlEditor::Table& TomlEditor::readInlineTable(const std::string& name, std::size_t brace) {
    const std::size_t close = findOutside(brace + 1, "}");
    Table& table = tables_.emplace_back(Table{name, Table::Style::Inline, {brace, close + 1}});
    for (std::size_t at = brace; at < close && text_[findOutside(at + 1, "=}")] == '=';
         at = findOutside(at + 1, ",}"))
        place(table, readAssignment(at + 1, ",}"));
    return table;
}

TomlEditor::Table* TomlEditor::find(std::string_view name) {
    const auto found = std::ranges::find(tables_, name, &Table::name);
    return found != tables_.end() ? &*found : nullptr;
}

TomlEditor::Table& TomlEditor::table(std::string_view key, const std::string& parent) {
    const std::string name = (parent.empty() ? "" : parent + '.') + tomlKey(key);
    if (Table* known = find(name))
        return *known;
    // No header can add to a table in braces, so a new wall is written as its neighbours are.
    Table* host = parent.empty() ? nullptr : find(parent);
    if (Table* outer = find(parent.substr(0, parent.find('.')));
        host == nullptr && outer != nullptr && outer->style != Table::Style::Headed)
        host = outer;
    // Nor can a header name a table that dotted keys have made.
    const bool isDotted = std::ranges::any_of(tables_, [&](const Table& each) {
        return parent.empty() && normalised(each.prefix).starts_with(name + '.');
    });
    Table& made =
        tables_.emplace_back(isDotted ? Table{.name = name,
                                              .style = Table::Style::Dotted,
                                              .end = top().end,
                                              .prefix = name + '.'}
                                      : Table{.name = name, .isInBraces = host != nullptr});
    if (host != nullptr)
        host->guests.push_back(&made);
    return made;
}

std::vector<TomlEditor::Table*> TomlEditor::list(std::string_view name) {
    std::vector<Table*> found;
    for (Table& table : tables_)
        if (table.name == name)
            found.push_back(&table);
    return found;
}

void TomlEditor::append(const std::string& list, std::vector<TomlLine> lines) {
    appended_.push_back({.name = list, .added = std::move(lines)});
}

std::string TomlEditor::stringIn(Table& table, std::string_view key) const {
    const Assignment* line = table.find(key);
    return line == nullptr ? "" : entryOf("text", textOf(line->value)).text();
}

void TomlEditor::setString(Table& table, const std::string& key, const std::string& text) const {
    const Assignment* line = table.find(key);
    table.set({key, line != nullptr ? quotedLike(text, textOf(line->value)) : tomlString(text)});
}

std::string TomlEditor::drop(Assignment& line) const {
    line.removed = true;
    return std::string(textOf({line.keySpan.begin, line.value.end}));
}

std::string_view TomlEditor::textOf(Span span) const {
    return std::string_view(text_).substr(span.begin, span.end - span.begin);
}

std::size_t TomlEditor::lineNumberAt(std::size_t offset) const {
    return 1 + std::ranges::count(textOf({0, offset}), '\n');
}

std::string TomlEditor::commentsIn(Span span) const {
    std::string comments;
    for (std::size_t at = span.begin, length = 0; at < span.end; at += length) {
        length = std::max<std::size_t>(1, tomlLiteralLength(textOf({at, span.end})));
        if (text_[at] == '#')
            comments += fmt::format("{}\n", textOf({at, at + length}));
    }
    return comments;
}

TomlEditor::Edit TomlEditor::realignment(const Assignment& changed) const {
    const Span gap{changed.value.end, text_.find_first_not_of(' ', changed.value.end)};
    const auto spaces = std::ssize(textOf(gap));
    const auto growth = std::ssize(changed.replacement->value) - std::ssize(textOf(changed.value));
    const bool aligned = spaces > 1 && text_[gap.end] == '#' && std::abs(growth) < 40;
    return {gap, std::string(aligned ? std::max<std::ptrdiff_t>(1, spaces - growth) : spaces, ' ')};
}

std::vector<TomlLine> TomlEditor::linesAddedTo(const Table& table) const {
    std::vector<TomlLine> lines = table.added;
    for (const Table* guest : table.guests)
        if (!guest->added.empty())
            lines.push_back(
                {guest->name.substr(table.name.size() + 1), inBraces(spelt(guest->added))});
    return lines;
}

void TomlEditor::editLines(const Table& table, std::vector<Edit>& edits) const {
    const std::string& prefix = table.prefix;
    if (table.removed)
        edits.push_back({table.span, commentsIn(table.span)});
    for (const Assignment& each : table.assignments) {
        if (table.removed || each.removed) {
            edits.push_back({each.line, commentsIn(each.line)});
        } else if (each.replacement) {
            edits.push_back({{each.line.begin, each.line.begin}, commentsIn(each.value)});
            if (each.replacement->key != each.key)
                edits.push_back({each.keySpan, prefix + each.replacement->key});
            edits.push_back({each.value, each.replacement->value});
            edits.push_back(realignment(each));
        }
    }
    const std::vector<TomlLine> added = linesAddedTo(table);
    if (added.empty() && (!table.required || table.end > 0))
        return;
    if (table.name.empty() || table.end > 0) {
        edits.push_back({{table.end, table.end}, onLines(added, prefix)});
        return;
    }
    // A new table goes before the others, so that a list can still grow at the end.
    const bool isOnly = std::ranges::none_of(tables_, [](const Table& other) {
        return other.style == Table::Style::Headed && other.span.end > 0;
    });
    const std::size_t at = isOnly ? text_.size() : tables_.front().end;
    edits.push_back({{at, at}, fmt::format("\n[{}]\n{}", table.name, onLines(table.added))});
}

std::string TomlEditor::bracesOf(const Table& table, bool& changed) const {
    std::multimap<std::size_t, std::string> parts; // By their places in the text.
    const auto addOwn = [&](const Table& each, std::string_view prefix) {
        for (const Assignment& line : each.assignments) {
            changed = changed || line.removed || line.replacement;
            if (line.replacement && !each.removed)
                parts.emplace(line.keySpan.begin, spelt({&*line.replacement, 1}, prefix).front());
            else if (!line.removed && !each.removed)
                parts.emplace(line.keySpan.begin, textOf({line.keySpan.begin, line.value.end}));
        }
        for (std::string& part : spelt(linesAddedTo(each), prefix)) {
            changed = true;
            parts.emplace(table.span.end, std::move(part));
        }
    };
    changed = changed || table.removed;
    addOwn(table, {});
    for (const Table* inner : table.inner)
        if (inner->style == Table::Style::Dotted)
            addOwn(*inner, inner->prefix);
        else if (const std::string text = bracesOf(*inner, changed); !inner->removed)
            parts.emplace(inner->span.begin, inner->prefix + text);
    std::vector<std::string> texts;
    for (auto& [at, text] : parts)
        texts.push_back(std::move(text));
    return inBraces(texts);
}

void TomlEditor::editInline(const Table& table, std::vector<Edit>& edits) const {
    bool changed = false;
    const std::string text = bracesOf(table, changed);
    if (!changed)
        return;
    if (table.removed && table.line) {
        edits.push_back({*table.line, commentsIn(*table.line)});
        return;
    }
    edits.push_back({table.span, table.removed ? "" : text});
    if (table.removed && table.comma)
        edits.push_back({{*table.comma, *table.comma + 1}, ""});
    // Comments may stand inside a list within the braces, but not between their assignments.
    const std::size_t lineEnd = text_.find('\n', table.span.end) + 1;
    edits.push_back({{lineEnd, lineEnd}, commentsIn(table.span)});
}

void TomlEditor::editAppended(std::vector<Edit>& edits) const {
    std::string text;
    for (const Table& table : appended_)
        if (inlineListEnd_ && table.name == "event")
            text += fmt::format("    {},\n", inBraces(spelt(table.added)));
        else
            edits.push_back({{text_.size(), text_.size()},
                             fmt::format("\n[[{}]]\n{}", table.name, onLines(table.added))});
    if (text.empty())
        return;
    const std::size_t at = inlineListEnd_.value();
    for (const Table& table : tables_)
        if (table.name == "event" && !table.comma && !table.removed)
            edits.push_back({{table.span.end, table.span.end}, ","});
    edits.push_back({{at, at}, text_[at - 1] != '\n' ? "\n" + text : text});
}

std::string TomlEditor::result() const {
    std::vector<Edit> edits;
    for (const Table& table : tables_)
        if (!table.isInBraces)
            table.style == Table::Style::Inline ? editInline(table, edits)
                                                : editLines(table, edits);
    editAppended(edits);
    std::ranges::stable_sort(
        edits, {}, [](const Edit& edit) { return std::pair(edit.span.begin, edit.span.end); });
    std::string text;
    std::size_t done = 0;
    for (const Edit& edit : edits) {
        text += textOf({done, std::max(done, edit.span.begin)});
        text += edit.text;
        done = std::max(done, edit.span.end);
    }
    return text += textOf({done, text_.size()});
}

} // namespace d2t4
