#include "tests/support/Terminal.h"

namespace d2t4::testing {

void Terminal::useNewFolder(Display display) {
    folder_.emplace();
    environment = QProcessEnvironment::systemEnvironment();
    if (display == Display::None)
        for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
            environment.remove(name);
}

QStringList Terminal::files(const char* subfolder) const {
    return QDir(folder_->filePath(subfolder))
        .entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot);
}

void Terminal::start(QProcess& process, const QString& line, Limit limit) const {
    process.setProcessEnvironment(environment);
    process.setWorkingDirectory(folder_->path());
    process.setChildProcessModifier([limit] {
        const rlimit both{limit.value, limit.value};
        setrlimit(limit.resource, &both);
    });
    process.start(D2T4_PROGRAM, QProcess::splitCommand(line));
}

Reply Terminal::finish(QProcess& process) {
    const bool exited =
        process.waitForFinished(120'000) && process.exitStatus() == QProcess::NormalExit;
    return {exited ? process.exitCode() : -1, process.readAllStandardOutput().toStdString(),
            process.readAllStandardError().toStdString()};
}

Reply Terminal::d2t4(const QString& line, Limit limit) const {
    QProcess process;
    start(process, line, limit);
    return finish(process);
}

Reply Terminal::call(const QString& program, const QStringList& arguments) const {
    QProcess process;
    process.setProcessEnvironment(environment);
    process.setWorkingDirectory(folder_->path());
    process.start(program, arguments);
    return finish(process);
}

} // namespace d2t4::testing
