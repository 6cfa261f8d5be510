find_package(rapidcheck REQUIRED)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(capp_support STATIC ${support})
target_link_libraries(capp_support PUBLIC capp_ui Qt6::Test rapidcheck PkgConfig::WORKBOOKS)
target_compile_definitions(capp_support PUBLIC CAPP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(capp_support PUBLIC -O0)
compile_by_folder(capp_support)
add_dependencies(capp_support capp capp-studio)

function(add_test_program name pattern)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${pattern})
    add_executable(${name} ${sources} ${ARGN})
    target_link_libraries(${name} PRIVATE capp_support)
    compile_by_folder(${name})
endfunction()

add_test_program(capp_bench bench/*.cpp)
add_test_program(capp_pictures pictures/*.cpp)

# Always compiled, so that it stays in step with the core. Only Clang can link it into a fuzzer.
add_library(capp_fuzz_targets OBJECT fuzz/readers_fuzz.cpp)
target_link_libraries(capp_fuzz_targets PUBLIC capp_core PkgConfig::WORKBOOKS)
if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
    add_executable(capp_fuzz)
    target_link_libraries(capp_fuzz PRIVATE capp_fuzz_targets -fsanitize=fuzzer)
endif()

# One program holds every suite, and each file name_test.cpp is one test of CTest.
add_test_program(capp_tests *_test.cpp test_main.cpp)
set_target_properties(capp_tests PROPERTIES AUTOMOC ON)
target_precompile_headers(capp_tests PRIVATE ${standard_headers} <QTest> <QWidget>)
file(GLOB_RECURSE suites CONFIGURE_DEPENDS *_test.cpp)
foreach(file IN LISTS suites)
    get_filename_component(suite ${file} NAME_WE)
    add_test(NAME ${suite} COMMAND capp_tests ${suite})
    set_tests_properties(${suite} PROPERTIES TIMEOUT 1500)
endforeach()

add_test_program(capp_toy_device toy/*.cpp)
set_target_properties(capp_toy_device PROPERTIES AUTOMOC ON)
add_test(NAME toy_device COMMAND capp_toy_device)

# What reads and writes files runs again with decimal commas, on the far side of the date line.
set(locales ${CMAKE_CURRENT_BINARY_DIR}/locales)
file(MAKE_DIRECTORY ${locales})
add_test(NAME german_locale COMMAND localedef -i de_DE -f UTF-8 ${locales}/de_DE.UTF-8)
set_tests_properties(german_locale PROPERTIES FIXTURES_SETUP german)
foreach(suite commands_test export_test project_test scenario_test tables_test)
    add_test(NAME ${suite}_abroad COMMAND capp_tests ${suite})
    set_tests_properties(${suite}_abroad PROPERTIES FIXTURES_REQUIRED german
        ENVIRONMENT "LOCPATH=${locales};LC_ALL=de_DE.UTF-8;TZ=Pacific/Kiritimati")
endforeach()

# The walk through the window runs again on a small screen, and at 200 %.
add_test(NAME fitting_test_small COMMAND capp_tests fitting_test)
add_test(NAME fitting_test_scaled COMMAND capp_tests fitting_test)
set_tests_properties(fitting_test_small PROPERTIES TIMEOUT 1500
    ENVIRONMENT "CAPP_TEST_PLATFORM=offscreen:configfile=${CMAKE_CURRENT_SOURCE_DIR}/screens/1366x768.json")
set_tests_properties(fitting_test_scaled PROPERTIES TIMEOUT 1500 ENVIRONMENT "QT_SCALE_FACTOR=2")
