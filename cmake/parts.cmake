# A part is a top-level folder, built as a library that may use only the parts it names.
function(mse_part name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${name}/*.c")
  list(FILTER sources EXCLUDE REGEX "/main\\.c$")
  add_library(${name} STATIC ${sources})
  target_link_libraries(${name} PUBLIC mse_options ${ARGN})
endfunction()

# Builds the files under `root` that match the patterns into `part`, as `const mse_folder name`.
function(mse_embed part name root)
  set(root "${PROJECT_SOURCE_DIR}/${root}")
  list(TRANSFORM ARGN PREPEND "${root}/" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE "${root}" ${patterns})
  list(TRANSFORM files PREPEND "${root}/" OUTPUT_VARIABLE paths)
  string(REPLACE ";" "|" files "${files}")
  set(output "${PROJECT_BINARY_DIR}/embedded/${name}.c")
  set(script "${PROJECT_SOURCE_DIR}/cmake/embed.cmake")
  add_custom_command(OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" "-DNAME=${name}" "-DROOT=${root}" "-DFILES=${files}"
            "-DOUTPUT=${output}" -P "${script}"
    DEPENDS ${paths} "${script}" VERBATIM)
  target_sources(${part} PRIVATE "${output}")
endfunction()
