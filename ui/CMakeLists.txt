file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(d2t4_ui STATIC ${sources} ${PROJECT_SOURCE_DIR}/resources/icons/icons.qrc)
group_by_folder(d2t4_ui)
set_target_properties(d2t4_ui PROPERTIES AUTOMOC ON AUTORCC ON)
target_compile_definitions(d2t4_ui PRIVATE D2T4_VERSION="${PROJECT_VERSION}"
                           PUBLIC QT_NO_KEYWORDS)
set(vtk_modules VTK::CommonCore VTK::CommonDataModel VTK::FiltersCore VTK::RenderingCore
                VTK::RenderingOpenGL2)
target_link_libraries(d2t4_ui
  PUBLIC d2t4_core Qt6::Widgets Qt6::OpenGLWidgets
  PRIVATE Qt6::DBus Qt6::PrintSupport Qt6::Svg QCustomPlotQt6::QCustomPlotQt6 ${vtk_modules})
target_precompile_headers(d2t4_ui PRIVATE
  <QAction> <QApplication> <QBoxLayout> <QDialog> <QLabel> <QLineEdit> <QMenu> <QPainter> <QTimer>
  <QToolButton> <QWidget> <complex> <deque> <filesystem> <functional> <variant>)
vtk_module_autoinit(TARGETS d2t4_ui MODULES ${vtk_modules})
