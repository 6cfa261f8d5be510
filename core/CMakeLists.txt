# The model without a window. It links no Qt, so a widget's header cannot be included here.
find_package(absl REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(ICU REQUIRED COMPONENTS uc)
find_package(LibXml2 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(SQLite3 REQUIRED)
find_package(tomlplusplus REQUIRED)
pkg_check_modules(CBC REQUIRED IMPORTED_TARGET cbc)
pkg_check_modules(RE2 REQUIRED IMPORTED_TARGET re2)
pkg_check_modules(WORKBOOKS REQUIRED IMPORTED_TARGET GLOBAL expat libzip xlsxwriter zlib)

# datasets/ is compiled in, so the programs need no files beside them.
set(datasets ${PROJECT_SOURCE_DIR}/datasets)
file(GLOB_RECURSE dataset_files CONFIGURE_DEPENDS RELATIVE ${datasets} ${datasets}/*.toml)
foreach(name IN LISTS dataset_files)
    file(READ ${datasets}/${name} text)
    string(APPEND embedded "{\"${name}\", R\"toml(${text})toml\"},\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${datasets}/${name})
endforeach()
configure_file(common/embedded_files.cpp.in embedded_files.cpp @ONLY)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
file(GLOB solver_sources CONFIGURE_DEPENDS solver/*.cpp)
list(REMOVE_ITEM sources ${solver_sources})

# Apart, so that nothing else sees COIN's headers.
add_library(capp_solver STATIC ${solver_sources})
target_link_libraries(capp_solver PUBLIC absl::inlined_vector PRIVATE fmt::fmt PkgConfig::CBC)

# Cold are these folders, and elsewhere the files that only declare keys or put results into words and charts.
set(cold "/core/(experiments|project|released|report|systems|readers/formats)/"
    "/core/.*(_parameters|results|views|kind|findings|caveats|verdict|statement|suggestions|review)[.]cpp$"
    "/core/devices/.*/parameters" "/core/heat/(fit|stack)_" "/core/scenario/(scenario_reader|reference|value_text)")
list(JOIN cold "|" cold)
set(cold_sources ${sources})
list(FILTER cold_sources INCLUDE REGEX ${cold})
list(FILTER sources EXCLUDE REGEX ${cold})
add_library(capp_hot OBJECT ${sources} ${CMAKE_CURRENT_BINARY_DIR}/embedded_files.cpp)
add_library(capp_cold OBJECT ${cold_sources})
target_compile_options(capp_cold PRIVATE ${light_optimisation})
set(libraries absl::strings absl::time Eigen3::Eigen ICU::uc LibXml2::LibXml2 nlohmann_json::nlohmann_json
    PkgConfig::RE2 PkgConfig::WORKBOOKS SQLite::SQLite3 tomlplusplus::tomlplusplus)
foreach(target capp_hot capp_cold)
    target_link_libraries(${target} PRIVATE capp_solver fmt::fmt ${libraries})
    target_precompile_headers(${target} PRIVATE ${standard_headers})
    compile_by_folder(${target})
endforeach()
target_precompile_headers(capp_cold PRIVATE ${result_headers})
compile_by_folder(capp_solver)

# The folders become one object. A program that uses any of them then gets the devices, which no earlier folder names.
set(objects $<FILTER:$<TARGET_OBJECTS:capp_hot>$<SEMICOLON>$<TARGET_OBJECTS:capp_cold>,INCLUDE,[.]o$>)
add_custom_command(OUTPUT core.o DEPENDS capp_hot capp_cold ${objects}
    COMMAND ${CMAKE_LINKER} -r -o core.o ${objects} COMMAND_EXPAND_LISTS VERBATIM)
add_library(capp_core STATIC ${CMAKE_CURRENT_BINARY_DIR}/core.o)
set_target_properties(capp_core PROPERTIES LINKER_LANGUAGE CXX)
target_link_libraries(capp_core PUBLIC capp_solver fmt::fmt PRIVATE ${libraries})
# The linker keeps the first copy of a template that it meets, and that should be the optimised one.
target_link_options(capp_core INTERFACE ${CMAKE_CURRENT_BINARY_DIR}/core.o)
