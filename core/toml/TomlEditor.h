#pragma once

#include "core/toml/Toml.h"

#include <deque>

namespace d2t4 {

/// Changes single lines of a TOML text, and leaves all else as it was typed. Comments always stay.
/// toml++ forgets comments and order, so this finds the lines itself; the text must be valid TOML.
class TomlEditor {
public:
    /// A stretch of the text, by its offsets.
    struct Span {
        std::size_t begin = 0;
        std::size_t end = 0;
    };

    struct Assignment {
        std::string key; ///< The key in normalised form, without its table's name.
        Span keySpan;
        Span value;
        Span line; ///< The whole line, with its indent, comment and line end.
        std::optional<TomlLine> replacement{};
        bool removed = false;
    };

    struct Table {
        /// How a table is written: under a header, as `name.key = …`, or in braces.
        enum class Style : std::uint8_t { Headed, Dotted, Inline };

        std::string name; ///< The full name, as `boundary.left`. Empty for the top level.
        Style style = Style::Headed;
        Span span{};                        ///< The header's line, or from brace to brace.
        std::size_t end = 0;                ///< Where new lines go.
        std::optional<std::size_t> comma{}; ///< The comma after an inline table in a list.
        std::optional<Span> line{};         ///< The whole of `name = {…}`.
        /// The table's name as typed, up to its own keys or its brace: `left.` or `left = `.
        std::string prefix{};
        bool isInBraces = false;            ///< True if the table that holds this one writes it.
        std::vector<const Table*> inner{};  ///< The tables between this one's braces.
        std::vector<const Table*> guests{}; ///< New tables, which each get a line in this one.
        std::vector<Assignment> assignments{};
        std::vector<TomlLine> added{};
        bool removed = false;
        bool required = false; ///< True if the table appears even without a line.

        Assignment* find(std::string_view key);
        /// Replaces the key's value, or adds the line.
        void set(const TomlLine& line);
        void remove(std::string_view key);
    };

    /// `text` is UTF-8 with \n line ends.
    explicit TomlEditor(std::string text);

    Table& top() { return tables_.front(); }
    /// The table with this key, at the top level or in the table named `parent`. It is made if
    /// there is none, and then appears only if it is required or gets a line.
    Table& table(std::string_view key, const std::string& parent = {});
    /// The tables of a [[list]], in their order.
    std::vector<Table*> list(std::string_view name);
    void append(const std::string& list, std::vector<TomlLine> lines);

    /// The string that a key of a table has; empty if the table lacks the key.
    std::string stringIn(Table& table, std::string_view key) const;
    /// Gives a key a string, in the kind of quotes that it has if the string fits in those.
    void setString(Table& table, const std::string& key, const std::string& text) const;
    /// Removes an assignment, and returns it as it was typed.
    std::string drop(Assignment& line) const;

    std::string_view textOf(Span span) const;
    /// The number of the line at an offset, counted from 1.
    std::size_t lineNumberAt(std::size_t offset) const;
    /// The text with all changes made.
    std::string result() const;

private:
    struct Edit {
        Span span;
        std::string text;
    };

    Table* find(std::string_view name);
    /// The first of `stops` that is in no string or bracket, nor in a comment unless it opens one.
    std::size_t findOutside(std::size_t from, std::string_view stops) const;
    Span withoutBlanks(Span span) const;
    std::string keyIn(Span span) const;
    /// The name of the table that some dotted keys lead to, from the one called `name`.
    std::string tableNameIn(std::string name, Span keys) const;
    Assignment readAssignment(std::size_t from, std::string_view stops) const;
    /// Gives an assignment to the table that it stands in, or to the one that its key leads to.
    void place(Table& outer, Assignment assignment);
    Table& readInlineTable(const std::string& name, std::size_t brace);

    /// The comments in a stretch of the text, each on a line of its own.
    std::string commentsIn(Span span) const;
    /// The edit that keeps a comment in its column, if several spaces set it off.
    Edit realignment(const Assignment& changed) const;
    /// The lines that a table gains, with one for each of its guests.
    std::vector<TomlLine> linesAddedTo(const Table& table) const;
    /// An inline table with its changes, and with those of the tables inside it.
    std::string bracesOf(const Table& table, bool& changed) const;
    void editLines(const Table& table, std::vector<Edit>& edits) const;
    void editInline(const Table& table, std::vector<Edit>& edits) const;
    void editAppended(std::vector<Edit>& edits) const;

    std::string text_;
    std::deque<Table> tables_;
    std::vector<Table> appended_;
    std::optional<std::size_t> inlineListEnd_; ///< The closing bracket of `list = [{…}, …]`.
};

} // namespace d2t4
