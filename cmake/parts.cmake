# A part is a top-level folder, built as a library that may use only the parts it names. Its
# part.cmake, if it has one, says what else it needs.
function(mse_part name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${name}/*.c")
  list(FILTER sources EXCLUDE REGEX "/main\\.c$")
  add_library(${name} STATIC ${sources})
  target_link_libraries(${name} PUBLIC mse_options ${ARGN})
  include("${PROJECT_SOURCE_DIR}/${name}/part.cmake" OPTIONAL)
endfunction()

# Writes command_list.h, which names each file in cli/commands.
function(mse_list_commands)
  set(root "${PROJECT_SOURCE_DIR}/cli/commands")
  file(GLOB commands CONFIGURE_DEPENDS RELATIVE "${root}" "${root}/*.c")
  list(TRANSFORM commands REPLACE "(.+)\\.c" "COMMAND(\\1)")
  list(JOIN commands " " commands)
  file(GENERATE OUTPUT "${PROJECT_BINARY_DIR}/generated/command_list.h"
    CONTENT "#define MSE_EACH_COMMAND(COMMAND) ${commands}\n")
  target_include_directories(cli SYSTEM PUBLIC "${PROJECT_BINARY_DIR}/generated")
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
