#pragma once

#include "tests/ui/Driver.h"

#include <map>
#include <set>

namespace d2t4 {

/// Gives a window good, refused and hand-written files, and checks after every Save that nothing
/// was lost. It reads the files' lines itself, and does not ask the code that edits them.
class SaveAudit : public QObject {
public:
    explicit SaveAudit(Driver& driver);

    const std::vector<Path>& files() const { return files_; }
    /// Writes one of the files as it was at first, unless it is open.
    void reset(const Path& path);
    /// Saves over a file that was open, so far.
    int checkedSaves() const { return checkedSaves_; }

private:
    void noteOpened();
    void checkSave();
    void checkLines(const std::string& original, const std::string& before,
                    const std::string& after);

    Driver& driver_;
    std::vector<Path> files_;
    std::map<Path, std::string> originals_;
    std::map<Path, std::string> known_; ///< What each of the files must hold.
    std::optional<Path> open_;
    std::vector<Event> openedEvents_;
    std::set<Path> backups_;
    int checkedSaves_ = 0;
};

} // namespace d2t4
