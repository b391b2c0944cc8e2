# libtrawlmse, which exports only what library/trawlmse.h declares.
file(GLOB library_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/library/*.c")
list(FILTER library_sources EXCLUDE REGEX "/example\\.c$")
set(exports "${PROJECT_SOURCE_DIR}/library/exports.map")

add_library(library SHARED ${library_sources})
target_link_libraries(library PRIVATE results_db)
target_include_directories(library INTERFACE "${PROJECT_SOURCE_DIR}/library")
# It stays loaded once it is, because OpenMP's threads outlive a run.
target_link_options(library PRIVATE "LINKER:--version-script=${exports}" LINKER:-z,nodelete)
set_target_properties(library PROPERTIES OUTPUT_NAME trawlmse LINK_DEPENDS "${exports}"
  VERSION ${PROJECT_VERSION} SOVERSION 1)

add_executable(library_example library/example.c)
target_link_libraries(library_example PRIVATE library mse_options)

file(RELATIVE_PATH headers_from_libraries
  "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(library/trawlmse.pc.in trawlmse.pc @ONLY)
