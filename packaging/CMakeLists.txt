include(GNUInstallDirs)

install(TARGETS capp capp-studio)
install(FILES capp-studio.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES capp-studio.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
install(FILES org.capp_studio.Studio.metainfo.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/metainfo)
install(FILES ../resources/icons/capp-studio.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
file(READ ../LICENSE licence)
configure_file(copyright copyright @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/copyright ../README.md TYPE DOC)
install(DIRECTORY ../docs TYPE DOC)
include(notices.cmake)

# Debian wants these compressed, and a changelog with one entry for the version that it holds.
function(install_compressed name destination)
    set(copy ${CMAKE_CURRENT_BINARY_DIR}/${name})
    configure_file(${name} ${copy} @ONLY)
    execute_process(COMMAND gzip -9 --no-name --force --keep ${copy} COMMAND_ERROR_IS_FATAL ANY)
    install(FILES ${copy}.gz DESTINATION ${destination})
endfunction()

set(CPACK_PACKAGE_CONTACT "CaPP Studio developers <packages@capp-studio.invalid>" CACHE STRING "The package's maintainer")
install_compressed(capp.1 ${CMAKE_INSTALL_MANDIR}/man1)
install_compressed(capp-studio.1 ${CMAKE_INSTALL_MANDIR}/man1)
install_compressed(changelog ${CMAKE_INSTALL_DOCDIR})

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "planner for neighbourhoods on wind, sun and hydrogen")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "CaPP Studio simulates a year of a neighbourhood whose parked fuel cell cars
are its power plant, under robust model predictive control. It sizes the
system, works out its costs, and makes charts and reports, in a window or
on the command line.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What is loaded while running, so that no scan of the programs finds it.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, tzdata, fonts-inter, fonts-dejavu-core")
# Fonts for names in other scripts, and the plugin without which Qt falls back on XWayland.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-noto-core, fonts-noto-cjk, qt6-wayland")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "parallel, sqlite3")
include(CPack)
