if(CPACK_MISSING_NOTICES)
    message(FATAL_ERROR "The package must carry its libraries' notices, but /usr/share/doc has no copyright file of"
                        "${CPACK_MISSING_NOTICES}. Reinstall them with their documentation, and configure again.")
endif()
