#pragma once

#include <QTest>

#include <functional>
#include <map>
#include <string>

namespace d2t4::testing {

/// A test class, as one of the many in a test program.
struct TestEntry {
    int (*run)(int argc, char** argv) = nullptr;
    void (*beforeApplication)() = nullptr; ///< For what must be set before Qt starts.
};

inline std::map<std::string, TestEntry>& testList() {
    static std::map<std::string, TestEntry> list;
    return list;
}

/// The `main` of a test program. Its first argument names the class, and the rest go to QtTest.
/// `start` makes the application object.
template <class Start>
int runNamedTest(int argc, char** argv, Start&& start) {
    const auto found = testList().find(argc > 1 ? argv[1] : "");
    if (found == testList().end()) {
        std::fprintf(stderr, "Usage: %s TEST [QtTest's arguments]. The tests are:\n", argv[0]);
        for (const auto& [name, entry] : testList())
            std::fprintf(stderr, "  %s\n", name.c_str());
        return 2;
    }
    if (found->second.beforeApplication != nullptr)
        found->second.beforeApplication();
    const auto application = start();
    return found->second.run(argc - 1, argv + 1);
}

template <class Test>
bool registerTest(const std::string& name) {
    TestEntry& entry = testList()[name.substr(name.rfind(':') + 1)];
    entry.run = [](int argc, char** argv) {
        Test test;
        return QTest::qExec(&test, argc, argv);
    };
    if constexpr (requires { Test::beforeApplication(); })
        entry.beforeApplication = Test::beforeApplication;
    return true;
}

} // namespace d2t4::testing

/// Adds a test class to its program. The class must have the name of its file.
#define REGISTER_TEST(Test) REGISTER_TEST_NUMBERED(Test, __COUNTER__)
#define REGISTER_TEST_NUMBERED(Test, number) REGISTER_TEST_AS(Test, number)
#define REGISTER_TEST_AS(Test, number)                                                             \
    static const bool isRegistered##number = d2t4::testing::registerTest<Test>(#Test);
