#include "ui/typesetting/TexSymbols.h"

#include <QHash>
#include <QStringList>

namespace d2t4 {
std::optional<QString> texSymbolNamed(const QString& name) {
    static const QStringList pairs =
        QString(
            "alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ iota ι "
            "kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ upsilon υ phi ϕ varphi φ chi "
            "χ "
            "psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi "
            "Ψ "
            "Omega Ω ell ℓ partial ∂ nabla ∇ infty ∞ sum ∑ prod ∏ int ∫ cdot · times × pm ± mp ∓ "
            "ast ∗ star ∗ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ sim ∼ simeq ≃ equiv ≡ propto ∝ "
            "ll ≪ gg ≫ in ∈ to → rightarrow → leftarrow ← gets ← Rightarrow ⇒ ldots … dots … "
            "cdots ⋯ circ ∘ prime ′ langle ⟨ rangle ⟩ { { } } % % _ _ | ‖ & & # #")
            .split(' ');
    static const QStringList functions =
        QString("sin cos tan sinh cosh tanh exp ln log min max lim det").split(' ');
    for (qsizetype i = 0; i < pairs.size(); i += 2)
        if (pairs[i] == name)
            return pairs[i + 1];
    return functions.contains(name) ? std::optional(name) : std::nullopt;
}

std::optional<double> texSpaceNamed(const QString& name) {
    static const QHash<QString, double> spaces{{",", 0.17}, {":", 0.22}, {";", 0.28}, {" ", 0.3},
                                               {"!", 0},    {"quad", 1}, {"qquad", 2}};
    return spaces.contains(name) ? std::optional(spaces[name]) : std::nullopt;
}

TexRole texRoleOf(const QString& symbol) {
    if (symbol.size() > 1 && symbol[0].isLetter())
        return TexRole::Function;
    for (const auto& [signs, role] :
         {std::pair(u"+−·×±∓", TexRole::Binary), std::pair(u"=<>≤≥≠≈∼≃≡∝≪≫∈→←⇒", TexRole::Relation),
          std::pair(u"([{⟨", TexRole::Opening), std::pair(u",;", TexRole::Comma),
          std::pair(u"∑∏", TexRole::Sum)})
        if (QStringView(signs).contains(symbol[0]))
            return role;
    return TexRole::Ordinary;
}

double texSpaceBetween(TexRole left, TexRole right) {
    const auto either = [&](TexRole role) { return left == role || right == role; };
    if (either(TexRole::Relation))
        return 0.24;
    if (either(TexRole::Binary))
        return 0.17;
    if (left == TexRole::Opening || (left == TexRole::Function && right == TexRole::Opening))
        return 0;
    return left == TexRole::Comma || either(TexRole::Function) || either(TexRole::Sum) ? 0.17 : 0;
}

} // namespace d2t4
