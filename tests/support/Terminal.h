#pragma once

#include "tests/support/Checks.h"
#include "tests/support/TestList.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>

#include <sys/resource.h>

namespace d2t4::testing {

struct Reply {
    int status = -1; ///< Stays so after a crash.
    std::string out;
    std::string err;

    QJsonObject json() const { return QJsonDocument::fromJson(out.c_str()).object(); }
};

/// One of the system's limits on a process.
struct Limit {
    int resource = RLIMIT_CORE;
    rlim_t value = 0;
};

/// Runs programs in a folder of their own.
class Terminal {
public:
    enum class Display : std::uint8_t { None, Inherited };

    void useNewFolder(Display display = Display::None);

    Path path(const char* name) const { return folder_->filePath(name).toStdString(); }
    /// With folders and hidden files.
    QStringList files(const char* subfolder = ".") const;

    void start(QProcess& process, const QString& line, Limit limit = {}) const;
    static Reply finish(QProcess& process);
    Reply d2t4(const QString& line, Limit limit = {}) const;
    Reply call(const QString& program, const QStringList& arguments) const;

    QProcessEnvironment environment;

private:
    std::optional<QTemporaryDir> folder_;
};

} // namespace d2t4::testing
