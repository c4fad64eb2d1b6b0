#pragma once

#include <QTextDocument>

namespace d2t4 {

/// Fills the document as GitHub would read the Markdown. Qt alone takes no table whose rule is
/// short or that follows a line of prose, and begins every numbered list at 1.
void setGitHubMarkdown(QTextDocument& document, const QString& markdown);

} // namespace d2t4
