#include "ui/window/Application.h"

#include "core/base/Errors.h"
#include "core/base/Memory.h"
#include "ui/style/Theme.h"
#include "ui/widgets/Accessibility.h"

#include <QIcon>
#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QScopeGuard>

#include <clocale>
#include <cstdio>
#include <thread>

/// Resources in a static library are linked only if they are named, outside any namespace.
static void loadIcons() {
    Q_INIT_RESOURCE(icons);
}

namespace d2t4 {

namespace {

constexpr const char* noDisplay =
    "There is no display, which the window and pictures need. Start d2t4 from a desktop (on "
    "Wayland it needs XWayland), use ssh -X, or put xvfb-run before the command. d2t4 run needs no "
    "display for numbers.";

constexpr const char* noOpenGl =
    "This display has no OpenGL 3.2, which the picture needs. Install Mesa's drivers (Debian: "
    "libgl1-mesa-dri) and try LIBGL_ALWAYS_SOFTWARE=1. d2t4 run needs no OpenGL for numbers.";

/// Qt aborts when it cannot reach the display or make a context, so its last words are replaced for
/// as long as the returned guard lives.
auto replaceFatalMessage(const char* message) {
    static const char* words = nullptr;
    words = message;
    const QtMessageHandler previous =
        qInstallMessageHandler([](QtMsgType type, const QMessageLogContext&, const QString&) {
            if (type != QtFatalMsg)
                return;
            std::fprintf(stderr, "d2t4: %s\n", words);
            std::_Exit(1);
        });
    return qScopeGuard([previous] { qInstallMessageHandler(previous); });
}

void choosePlatform() {
#if defined(Q_OS_UNIX) && !defined(Q_OS_DARWIN)
    // Many Wayland desktops set it for all programs.
    const QString asked = qEnvironmentVariable("QT_QPA_PLATFORM");
    if (!asked.isEmpty() && !asked.startsWith("wayland"))
        return;
    if (qEnvironmentVariableIsEmpty("DISPLAY"))
        throw SystemError(noDisplay);
    qputenv("QT_QPA_PLATFORM", "xcb"); // Debian's VTK is built for X11.
#endif
}

/// The XDG specification says to ignore relative paths, and not all libraries do.
void dropRelativeXdgPaths() {
    for (const char* name :
         {"XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"})
        if (!qgetenv(name).startsWith('/'))
            qunsetenv(name);
}

/// Short of memory, Mesa crashes or seems to be missing. These sizes are those of its software
/// renderer in the window, which starts two threads for each core, up to 32 cores.
void requireMemoryForOpenGl() {
    constexpr std::size_t megabyte = std::size_t{1} << 20;
    const std::size_t stacks = 16 * megabyte * std::min(32U, std::thread::hardware_concurrency());
    requireAddressSpace(470 * megabyte + stacks, 270 * megabyte + stacks, "Drawing with OpenGL");
}

void requireOpenGl() {
    const auto guard = replaceFatalMessage(noOpenGl);
    QOpenGLContext context;
    QOffscreenSurface surface;
    surface.create();
    if (!context.create() || context.isOpenGLES() || context.format().version() < qMakePair(3, 2) ||
        !context.makeCurrent(&surface))
        throw SystemError(noOpenGl);
    context.doneCurrent();
}

} // namespace

std::unique_ptr<QApplication> startApplication() {
    choosePlatform();
    requireMemoryForOpenGl();
    dropRelativeXdgPaths();
    QSurfaceFormat format;
    format.setRenderableType(QSurfaceFormat::OpenGL);
    format.setVersion(3, 2);
    format.setProfile(QSurfaceFormat::CoreProfile);
    QSurfaceFormat::setDefaultFormat(format);

    static int count = 1;
    static std::string name = "d2t4";
    static std::array<char*, 2> words{name.data(), nullptr};
    std::unique_ptr<QApplication> application;
    {
        const auto guard = replaceFatalMessage(noDisplay);
        application = std::make_unique<QApplication>(count, words.data());
    }
    // Qt has just adopted the user's locale, whose decimal comma would get into VTK's shaders.
    std::setlocale(LC_NUMERIC, "C");
    QApplication::setOrganizationName("d2t4");
    QApplication::setApplicationVersion(D2T4_VERSION);
    QGuiApplication::setDesktopFileName("d2t4");
    loadIcons();
    QApplication::setWindowIcon(QIcon(":/icons/d2t4.png"));
    requireOpenGl();
    applyTheme(Theme::System);
    installAccessibility();
    return application;
}

} // namespace d2t4
