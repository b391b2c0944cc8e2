# What `cmake --install` installs, and the Debian package of it.
include(GNUInstallDirs)
include(cmake/library.cmake)

file(GLOB generator_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/packaging/*.c")
add_executable(generate ${generator_sources})
target_link_libraries(generate PRIVATE cli)

# Fills in packaging/KIND.in from the commands' descriptions, and installs it as `name`.
function(mse_install_generated kind name destination)
  set(template "${PROJECT_SOURCE_DIR}/packaging/${kind}.in")
  set(output "${PROJECT_BINARY_DIR}/generated/trawlmse.${kind}")
  add_custom_command(OUTPUT "${output}" COMMAND generate ${kind} "${template}" "${output}"
    DEPENDS generate "${template}" VERBATIM)
  add_custom_target(generated_${kind} ALL DEPENDS "${output}")
  add_dependencies(installable generated_${kind})
  install(FILES "${output}" DESTINATION "${destination}" RENAME ${name})
endfunction()

add_custom_target(installable DEPENDS trawlmse library)
mse_install_generated(man trawlmse.1 "${CMAKE_INSTALL_MANDIR}/man1")
mse_install_generated(bash trawlmse "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
mse_install_generated(zsh _trawlmse "${CMAKE_INSTALL_DATADIR}/zsh/site-functions")

install(TARGETS trawlmse library)
install(FILES library/trawlmse.h TYPE INCLUDE)
install(FILES "${PROJECT_BINARY_DIR}/trawlmse.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(FILES library/example.c DESTINATION "${CMAKE_INSTALL_DOCDIR}/examples")

# One by one, so that a table that is a link is installed as a file.
file(GLOB_RECURSE tables CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" fisheries/*)
foreach(table IN LISTS tables)
  get_filename_component(folder "${table}" DIRECTORY)
  get_filename_component(name "${table}" NAME)
  get_filename_component(file "${table}" REALPATH)
  install(FILES "${file}" DESTINATION "${CMAKE_INSTALL_DATADIR}/trawlmse/${folder}" RENAME "${name}")
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The trawlmse project" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION_FILE "${PROJECT_SOURCE_DIR}/packaging/description.txt")
set(CPACK_STRIP_FILES ON)
set(CPACK_PRE_BUILD_SCRIPTS "${PROJECT_SOURCE_DIR}/cmake/debian_layout.cmake")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
# PNG and PDF load these at run time, so dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "librsvg2-2, fonts-dejavu-core")
include(CPack)
