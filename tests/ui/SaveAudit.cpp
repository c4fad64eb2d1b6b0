#include "tests/ui/SaveAudit.h"

#include "core/casefile/CaseFile.h"
#include "tests/support/Checks.h"
#include "ui/document/DocumentController.h"

#include <QRegularExpression>

namespace d2t4 {

namespace {

using testing::contentsOf;

std::map<QString, std::string> auditedTexts() {
    return {
        {"good.toml", formatCase({Settings().set(Key::Nx, 9.0), {{4, Pulse{{0.5, 0.5}}}}})},
        {"refused-start.toml", "nx = 7 # never opens\nrho = 'sqrt(-x)'\n"},
        {"refused-key.toml", "# never opens\nkapa = 1\n"},
        {"commented.toml", "# A note\nsteps = 200\nnx = 10   # coarse\n\nkappa = 2e-3 # measured\n"
                           "[view] # how it looks\narrows = true\n"},
        {"compared.toml",
         "s_j = 1.5 # in both\nnx = 8\n\n[compare] # run B\nlattice = 'squares' # D2Q5\n"},
        {"scripted.toml", "title = 'Slower'\ns_j = \"9/5\" # a sum\nnx = 8\n"
                          "text = '[a](run:s_j=1&nx=6) [b](set:s_e=1.1) [c](set:arrows=true)'\n\n"
                          "[[event]] # the drop\nstep = 100\ns_j = 1.2\n\n"
                          "[[event]]\nstep = 3\npulse = [1, 0.5] # a kick\n"}};
}

QStringList matchesIn(const std::string& text, const char* pattern) {
    QStringList found;
    for (const auto& match : QRegularExpression(pattern).globalMatch(QString::fromStdString(text)))
        found << match.captured();
    return found;
}

/// The same event, or what the user has made of it at its own step.
bool isStillIn(const Event& event, const std::vector<Event>& events) {
    return std::ranges::any_of(events, [&](const Event& other) {
        return other == event ||
               (other.step == event.step && other.action.index() == event.action.index() &&
                !std::holds_alternative<Pulse>(event.action) &&
                !std::holds_alternative<Probe>(event.action));
    });
}

} // namespace

SaveAudit::SaveAudit(Driver& driver) : driver_(driver) {
    for (const auto& [name, text] : auditedTexts()) {
        originals_[files_.emplace_back(driver.file(name))] = text;
        reset(files_.back());
    }
    connect(&driver.window.documents(), &DocumentController::documentChanged, this,
            &SaveAudit::noteOpened);
    connect(&driver.window.documents(), &DocumentController::saved, this, &SaveAudit::checkSave);
}

void SaveAudit::reset(const Path& path) {
    if (path != open_)
        writeFile(path, known_[path] = originals_.at(path));
}

void SaveAudit::noteOpened() {
    const Document& document = driver_.window.documents().document();
    open_ = document.path();
    openedEvents_ = document.origin().events;
    QVERIFY(!open_ || !open_->filename().string().starts_with("refused"));
}

void SaveAudit::checkSave() {
    const Path path = driver_.window.documents().document().path().value();
    const bool overOpenFile = std::exchange(open_, path) == path && known_.contains(path);
    for (const auto& [other, text] : known_)
        QVERIFY2(other == path || contentsOf(other) == text,
                 (other.string() + " became:\n" + contentsOf(other)).c_str());
    if (!overOpenFile)
        return;
    ++checkedSaves_;
    const std::string after = contentsOf(path);
    const std::string before = std::exchange(known_[path], after);
    const std::string both = before + "\n--- became ---\n" + after;
    QVERIFY2(matchesIn(before, "# .*") == matchesIn(after, "# .*"), both.c_str());

    for (const auto& entry : std::filesystem::directory_iterator(path.parent_path()))
        if (entry.path().filename().string().starts_with(path.stem().string() + ".backup-") &&
            backups_.insert(entry.path()).second) {
            QCOMPARE(contentsOf(entry.path()), before);
            return;
        }
    const std::vector<Event> kept = parseCase(after).events;
    for (const Event& event : parseCase(before).events)
        QVERIFY2(std::ranges::count(openedEvents_, event) == 0 || isStillIn(event, kept),
                 both.c_str());
    if (!matchesIn(before, "# .*").isEmpty())
        checkLines(originals_.at(path), before, after);
}

/// Each of the author's settings keeps its key and its order. Its value may change only to the
/// run's own, and never while a link's run is shown.
void SaveAudit::checkLines(const std::string& original, const std::string& before,
                           const std::string& after) {
    const std::string both = before + "\n--- became ---\n" + after;
    const auto settingsIn = [](const std::string& text) {
        return matchesIn(text.substr(0, text.find("\n[")), "(?m)^\\w+ = .*");
    };
    const QStringList old = settingsIn(before);
    const QStringList now = settingsIn(after);
    const Case& running = *driver_.frame().experiment;
    const bool ownRun =
        driver_.window.documents().document().showing() == Document::Showing::OwnRun;
    auto next = now.begin();
    for (const QString& line : old) {
        const QString name = line.section(' ', 0, 0);
        const auto isIt = [&name](const QString& other) { return other.startsWith(name + " = "); };
        if (std::ranges::none_of(settingsIn(original), isIt))
            continue;
        next = std::find_if(next, now.end(), isIt);
        QVERIFY2(next != now.end(), both.c_str());
        const auto key = keyNamed(name.toStdString());
        if (!key || *next == line)
            continue;
        const Settings saved = parseCase(after).settings;
        QVERIFY2(ownRun && saved.inForce(*key) != parseCase(before).settings.inForce(*key),
                 both.c_str());
        const bool isParameter = *key >= Key::Alpha && *key <= Key::Zeta && *key != Key::Lambda;
        if (!isParameter) {
            QVERIFY2(saved.inForce(*key) == running.settings.inForce(*key), both.c_str());
            continue;
        }
        // A lesson starts with the values that the user ended on.
        const Key parameter = *key == Key::Kappa ? Key::SJ : *key == Key::Zeta ? Key::SE : *key;
        const auto isNear = [&](const Equation& equation) {
            return std::abs(valueOf(equation.parameters, parameter) -
                            valueOf(saved.equation().parameters, parameter)) < 1e-12;
        };
        QVERIFY2(isNear(running.settings.equation()) ||
                     isNear(equationAt(running, std::numeric_limits<std::int64_t>::max())),
                 both.c_str());
    }
}

} // namespace d2t4
