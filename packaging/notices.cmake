# Installs the copyright file of each library that the programs are built with, as this system has it.
file(STRINGS packages.txt build_lines REGEX "^build ")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS packages.txt)
string(REGEX MATCHALL "[^ ;]+-dev" libraries "${build_lines}")
list(REMOVE_ITEM libraries librapidcheck-dev) # only the tests use it

set(CPACK_MISSING_NOTICES "")
foreach(library IN LISTS libraries)
    file(REAL_PATH /usr/share/doc/${library}/copyright notice)
    if(EXISTS ${notice})
        string(REGEX REPLACE "-dev$" ".copyright" name ${library})
        install(FILES ${notice} DESTINATION ${CMAKE_INSTALL_DOCDIR}/notices RENAME ${name})
    else()
        string(APPEND CPACK_MISSING_NOTICES " ${library}")
    endif()
endforeach()

# An installation from source does without those that are missing, but a package may not.
set(CPACK_PROJECT_CONFIG_FILE ${CMAKE_CURRENT_LIST_DIR}/require-notices.cmake)
