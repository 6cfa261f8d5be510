find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

file(GLOB commands CONFIGURE_DEPENDS *command.cpp)
add_executable(capp capp_main.cpp headless.cpp terminal.cpp ${commands})
target_link_libraries(capp PRIVATE capp_ui CLI11::CLI11 nlohmann_json::nlohmann_json)
target_compile_options(capp PRIVATE ${light_optimisation})
compile_by_folder(capp)

add_executable(capp-studio studio_main.cpp)
target_link_libraries(capp-studio PRIVATE capp_ui)
