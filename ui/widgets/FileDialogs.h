#pragma once

#include "core/files/Files.h"

#include <QStringList>

#include <functional>

class QWidget;

namespace d2t4 {

using PathReceiver = std::function<void(const Path&)>;

struct FileKind {
    QString description;
    QString extension;
};

// The functions that ask return at once, and the simulation plays on behind their dialog.

/// Asks for a path that ends in one of the kinds' extensions; the first kind is offered first.
void askWhereToSave(QWidget* parent, const QString& title, const QString& stem,
                    const QList<FileKind>& kinds, const PathReceiver& receiver);
/// Calls `next` unless the user refuses to replace what is at `path`, which may be a folder.
void confirmReplacing(QWidget* parent, const Path& path, const std::function<void()>& next);
void askWhatToOpen(QWidget* parent, const QString& title, const QString& filter,
                   const PathReceiver& receiver);

// toPath and fromPath give absolute paths. Unlike QFileInfo they keep "link/..", which is not ".".
Path toPath(const QString& text);
QString fromPath(const Path& path);
QString fileNameOf(const Path& path);

} // namespace d2t4
