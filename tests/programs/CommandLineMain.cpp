#include "tests/support/TestList.h"

#include <QCoreApplication>

int main(int argc, char** argv) {
    int count = 1;
    return d2t4::testing::runNamedTest(argc, argv, [&] { return QCoreApplication(count, argv); });
}
