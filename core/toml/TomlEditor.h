#pragma once

#include "core/toml/Toml.h"

#include <deque>

namespace d2t4 {

/// Changes single lines of a TOML text, and leaves all else as it was typed. Comments always stay.
/// toml++ forgets comments and order, so this finds the lines itself; the text must be valid TOML.
class TomlEditor {
public:
    /// Offsets in the text.
    struct Span {
        std::size_t begin = 0;
        std::size_t end = 0;
    };

    struct Assignment {
        std::string key; ///< In normalised form, without its table's name.
        Span keySpan;
        Span value;
        Span line; ///< With its indent, comment and line end.
        std::optional<TomlLine> replacement{};
        bool removed = false;
    };

    struct Table {
        /// Under a header, as `name.key = …`, or in braces.
        enum class Style : std::uint8_t { Headed, Dotted, Inline };

        std::string name; ///< The whole of it, as `boundary.left`. Empty for the top level.
        Style style = Style::Headed;
        Span span{};                        ///< The header's line, or from brace to brace.
        std::size_t end = 0;                ///< Where new lines go.
        std::optional<std::size_t> comma{}; ///< After an inline table in a list.
        std::optional<Span> line{};         ///< The whole of `name = {…}`.
        /// As typed, up to its own keys or its brace: `left.` or `left = `.
        std::string prefix{};
        bool isInBraces = false;            ///< It is then written by the table that holds it.
        std::vector<const Table*> inner{};  ///< Those between its braces.
        std::vector<const Table*> guests{}; ///< New tables, which it gives a line each.
        std::vector<Assignment> assignments{};
        std::vector<TomlLine> added{};
        bool removed = false;
        bool required = false; ///< It appears even without a line.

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
    /// From 1.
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

    std::string commentsIn(Span span) const;
    Edit realignment(const Assignment& changed) const;
    /// With its guests.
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
