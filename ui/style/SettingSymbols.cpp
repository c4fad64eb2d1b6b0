#include "ui/style/SettingSymbols.h"

#include "ui/style/MathText.h"

#include <QHash>
#include <QRegularExpression>

namespace d2t4 {

QString withSettingSymbols(const QString& message) {
    static const QHash<QString, QString> words{{"alpha", "α"},
                                               {"kappa", "κ"},
                                               {"zeta", "ζ"},
                                               {"lambda", "λ"},
                                               {"s_j", "sⱼ"},
                                               {"s_e", "sₑ"},
                                               {"nx", "nₓ"},
                                               {"rho", "ρ"},
                                               {"jx", "Jx"},
                                               {"jy", "Jy"},
                                               {"wall_value", tr("ρ on the walls")},
                                               {"open_borders", tr("open borders")},
                                               {"walls = fixed or open", tr("fixed or open walls")},
                                               {"walls = open", tr("open walls")}};
    static const QRegularExpression pieces(R"("[^"]*"|walls = fixed or open|walls = open|\w+)");
    QString result;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : pieces.globalMatch(message)) {
        result += message.mid(done, match.capturedStart() - done) +
                  words.value(match.captured(), match.captured());
        done = match.capturedEnd();
    }
    return result + message.mid(done);
}

} // namespace d2t4
