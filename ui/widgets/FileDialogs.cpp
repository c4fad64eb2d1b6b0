#include "ui/widgets/FileDialogs.h"

#include "ui/style/MathText.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QRegularExpression>

namespace d2t4 {

namespace {

QString& lastFolder() {
    static QString folder = QDir::currentPath();
    return folder;
}

QFileDialog* newFileDialog(QWidget* parent, const QString& title,
                           const std::function<void(const QString&)>& chosen) {
    auto* dialog = new QFileDialog(parent, title, lastFolder());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(dialog, &QFileDialog::fileSelected, parent, [chosen](const QString& name) {
        lastFolder() = QFileInfo(name).absolutePath();
        chosen(name);
    });
    return dialog;
}

/// True for "pdf" or "mp4", but not for the end of "run-1.5".
bool looksLikeFormat(const QString& suffix) {
    static const QRegularExpression pattern("^[a-z][a-z0-9]{1,3}$");
    return pattern.match(suffix).hasMatch();
}

/// Opens a warning, and passes the button that closed it to `finished`.
QMessageBox* openWarning(QWidget* parent, const QString& title, const QString& text,
                         QMessageBox::StandardButtons buttons,
                         const std::function<void(int)>& finished) {
    auto* box = new QMessageBox(QMessageBox::Warning, title, text, buttons, parent);
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(box, &QDialog::finished, parent, finished);
    box->open();
    return box;
}

void refuseFormat(QWidget* parent, const QString& suffix, const QList<FileKind>& kinds,
                  const std::function<void()>& askAgain) {
    QStringList endings;
    for (const FileKind& kind : kinds)
        endings << "." + kind.extension;
    const QString text = tr("This cannot be saved as a .%1 file. End the name in %2.")
                             .arg(suffix, endings.join(tr(" or ")));
    openWarning(parent, tr("Not in that format"), text, QMessageBox::Ok, [askAgain](int) {
        askAgain();
    })->setObjectName("wrongFormat");
}

} // namespace

void confirmReplacing(QWidget* parent, const Path& path, const std::function<void()>& next) {
    const QString question = QFileInfo(path).isDir() ? tr("%1 already holds frames. Replace them?")
                                                     : tr("%1 already exists. Replace it?");
    openWarning(parent, tr("Replace?"), question.arg(fromPath(path)),
                QMessageBox::Yes | QMessageBox::No, [next](int answer) {
                    if (answer == QMessageBox::Yes)
                        next();
                });
}

void askWhereToSave(QWidget* parent, const QString& title, const QString& stem,
                    const QList<FileKind>& kinds, const PathReceiver& receiver) {
    QStringList filters;
    for (const FileKind& kind : kinds)
        filters << QString("%1 (*.%2)").arg(kind.description, kind.extension);
    const auto extension = std::make_shared<QString>(kinds.front().extension);
    QFileDialog* dialog = newFileDialog(parent, title, [=](const QString& name) {
        const QString given = QFileInfo(name).suffix().toLower();
        const bool known = std::ranges::count(kinds, given, &FileKind::extension) > 0;
        if (!known && looksLikeFormat(given)) {
            refuseFormat(parent, given, kinds, [=] {
                askWhereToSave(parent, title, QFileInfo(name).completeBaseName(), kinds, receiver);
            });
            return;
        }
        const QString full = known ? name : name + "." + *extension;
        // The dialog checked the name before it had its extension.
        if (!known && QFileInfo::exists(full))
            confirmReplacing(parent, toPath(full), [=] { receiver(toPath(full)); });
        else
            receiver(toPath(full));
    });
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setNameFilters(filters);
    dialog->selectFile(stem + "." + *extension);
    QObject::connect(dialog, &QFileDialog::filterSelected, dialog, [=](const QString& filter) {
        *extension = kinds.value(filters.indexOf(filter), kinds.front()).extension;
    });
    dialog->open();
}

void askWhatToOpen(QWidget* parent, const QString& title, const QString& filter,
                   const PathReceiver& receiver) {
    QFileDialog* dialog =
        newFileDialog(parent, title, [receiver](const QString& name) { receiver(toPath(name)); });
    dialog->setFileMode(QFileDialog::ExistingFile);
    dialog->setNameFilters({filter, tr("All files (*)")});
    dialog->open();
}

Path toPath(const QString& text) {
    return absolutePath(QFile::encodeName(text).toStdString());
}

QString fromPath(const Path& path) {
    return QFile::decodeName(absolutePath(path).c_str());
}

QString fileNameOf(const Path& path) {
    return QFile::decodeName(path.filename().c_str());
}

} // namespace d2t4
