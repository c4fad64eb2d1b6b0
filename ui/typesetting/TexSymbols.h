#pragma once

#include <QString>

#include <optional>

namespace d2t4 {

/// What decides the space around a symbol.
enum class TexRole : std::uint8_t { Ordinary, Binary, Relation, Opening, Comma, Function, Sum };

/// The text of a command such as rho or exp, without its backslash.
std::optional<QString> texSymbolNamed(const QString& name);
/// The width in ems of a command such as quad.
std::optional<double> texSpaceNamed(const QString& name);

TexRole texRoleOf(const QString& symbol);
/// In ems.
double texSpaceBetween(TexRole left, TexRole right);

} // namespace d2t4
