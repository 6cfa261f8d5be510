cmake_minimum_required(VERSION 3.25)
project(capp-studio VERSION 1.1.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

find_program(CCACHE ccache)
if(CCACHE)
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE})
endif()

# Headers and their templates take most of the time of the compiler and of clang-tidy, so each folder's files are compiled
# as one, with its subfolders. Names that are private to a file must therefore differ within a folder.
option(CMAKE_UNITY_BUILD "Compile each folder's files as one" ON)
function(compile_by_folder target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
    get_target_property(files ${target} SOURCES)
    foreach(file IN LISTS files)
        cmake_path(ABSOLUTE_PATH file)
        cmake_path(RELATIVE_PATH file OUTPUT_VARIABLE path)
        string(REGEX MATCH "^[a-z_]+/" folder ${path})
        string(REPLACE "/" "" folder "${folder}")
        set_source_files_properties(${file} PROPERTIES UNITY_GROUP "${folder}_")
    endforeach()
endfunction()

set(standard_headers algorithm array chrono cmath deque filesystem fstream functional map memory mutex numeric optional
    set span sstream string variant vector fmt/format.h)
list(TRANSFORM standard_headers REPLACE ".+" "<\\0>")
set(result_headers <core/devices/device.h> <core/results/plots.h>)
# For code that no run spends its time in.
set(light_optimisation $<$<CONFIG:Release>:-Og>)

find_program(MOLD mold)
if(MOLD)
    add_link_options(-fuse-ld=mold)
endif()

include_directories(${PROJECT_SOURCE_DIR})
add_compile_definitions(CAPP_VERSION="${PROJECT_VERSION}")
# Fused multiply-adds round differently, and the same inputs must give the same bytes.
add_compile_options(-ffp-contract=off -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion
                    -Wold-style-cast -Wnon-virtual-dtor -Woverloaded-virtual -Werror)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    add_compile_options(-Wno-restrict) # GCC 12 reports overlaps in std::string's own code (its bug 105329)
endif()

find_package(PkgConfig REQUIRED)
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)
find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Charts Svg Test)

add_subdirectory(core)
add_subdirectory(ui)
add_subdirectory(app)
add_subdirectory(packaging)

include(CTest)
if(BUILD_TESTING)
    add_subdirectory(tests)
endif()
