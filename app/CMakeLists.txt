find_package(CLI11 REQUIRED)

file(GLOB commands CONFIGURE_DEPENDS *command.cpp)
add_executable(capp capp_main.cpp terminal.cpp ${commands})
target_link_libraries(capp PRIVATE capp_core CLI11::CLI11)
