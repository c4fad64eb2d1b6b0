#include "tests/ui/Driver.h"

#include <QApplication>

int main(int argc, char** argv) {
    return d2t4::testing::runNamedTest(argc, argv, [] {
        auto application = d2t4::startApplication();
        QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
        return application;
    });
}
