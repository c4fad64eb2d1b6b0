#include "core/base/ControlGroup.h"
#include "core/files/Files.h"
#include "tests/support/TestList.h"

#include <QTemporaryDir>
#include <QTest>

using namespace d2t4;

namespace {

std::optional<std::size_t> roomAmong(const std::map<std::string, std::string>& files) {
    const QTemporaryDir root;
    for (const auto& [name, text] : files) {
        const Path path = root.path().toStdString() + name;
        std::filesystem::create_directories(path.parent_path());
        writeFile(path, text);
    }
    return controlGroupRoom(root.path().toStdString());
}

} // namespace

class ControlGroupTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theTightestGroupUpTheTreeCounts() {
        QCOMPARE(roomAmong({{"/proc/self/cgroup", "0::/a/b/c\n"},
                            {"/sys/fs/cgroup/a/b/c/memory.max", "max\n"},
                            {"/sys/fs/cgroup/a/b/memory.max", "800\n"},
                            {"/sys/fs/cgroup/a/memory.max", "1000\n"},
                            {"/sys/fs/cgroup/a/memory.stat", "file 5\nanon 400\n"}}),
                 600U);
    }

    void versionOneIsRead() {
        QCOMPARE(
            roomAmong({{"/proc/self/cgroup", "5:cpu:/x\n4:blkio,memory:/a/b\n0::/\n"},
                       {"/sys/fs/cgroup/memory/x/memory.limit_in_bytes", "1\n"},
                       {"/sys/fs/cgroup/memory/a/b/memory.limit_in_bytes", "9223372036854771712\n"},
                       {"/sys/fs/cgroup/memory/a/memory.limit_in_bytes", "900\n"},
                       {"/sys/fs/cgroup/memory/a/memory.stat", "rss 1\ntotal_rss 200\n"}}),
            700U);
    }

    void aContainerSeesItsGroupAsTheRoot() {
        QCOMPARE(roomAmong({{"/proc/self/cgroup", "0::/host/path\n"},
                            {"/sys/fs/cgroup/memory.max", "500\n"}}),
                 500U);
        QVERIFY(!roomAmong({{"/proc/self/cgroup", "0::/\n"}}));
    }
};

REGISTER_TEST(ControlGroupTest)
#include "ControlGroupTest.moc"
