pkg_check_modules(QPDF REQUIRED IMPORTED_TARGET GLOBAL libqpdf)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(capp_ui STATIC ${sources})
set_target_properties(capp_ui PROPERTIES AUTOMOC ON)
target_link_libraries(capp_ui PUBLIC capp_core Qt6::Widgets PRIVATE Qt6::Charts Qt6::Svg PkgConfig::QPDF)
target_compile_options(capp_ui PRIVATE ${light_optimisation})
target_precompile_headers(capp_ui PRIVATE ${standard_headers} ${result_headers}
    <QApplication> <QComboBox> <QDialog> <QLabel> <QLayout>
    <QLineEdit> <QMenu> <QPainter> <QPushButton> <QScrollArea> <QSettings> <QTimer> <QToolButton>)
compile_by_folder(capp_ui)
set_source_files_properties(export/pdf_outline.cpp PROPERTIES COMPILE_OPTIONS -std=c++17 SKIP_UNITY_BUILD_INCLUSION ON
    SKIP_PRECOMPILE_HEADERS ON)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB_RECURSE resource_files CONFIGURE_DEPENDS ${resources}/*.svg ${resources}/*.qss)
qt_add_resources(capp_ui resources PREFIX / BASE ${resources} FILES ${resource_files})
file(GLOB manual CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md)
qt_add_resources(capp_ui manual PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${manual})
