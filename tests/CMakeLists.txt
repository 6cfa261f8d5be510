find_package(rapidcheck REQUIRED)

# One program holds every suite, and each file core/…/name_test.cpp or ui/name_test.cpp is one test of CTest.
file(GLOB_RECURSE suites CONFIGURE_DEPENDS *_test.cpp)
file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_executable(capp_tests test_main.cpp ${suites} ${support})
set_target_properties(capp_tests PROPERTIES AUTOMOC ON)
target_link_libraries(capp_tests PRIVATE capp_ui Qt6::Test rapidcheck PkgConfig::WORKBOOKS)
target_compile_definitions(capp_tests PRIVATE CAPP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(capp_tests PRIVATE -O0)
target_precompile_headers(capp_tests PRIVATE <filesystem> <variant> <QTest> <QtWidgets> <fmt/format.h>)
add_dependencies(capp_tests capp)

foreach(file IN LISTS suites)
    get_filename_component(suite ${file} NAME_WE)
    add_test(NAME ${suite} COMMAND capp_tests ${suite})
    set_tests_properties(${suite} PROPERTIES TIMEOUT 1500)
endforeach()
