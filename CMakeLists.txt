cmake_minimum_required(VERSION 3.19)
project(trawlmse VERSION 1.0.0 LANGUAGES C
  DESCRIPTION "Management strategy evaluation for prawn trawl fisheries")

option(MSE_STRICT "Treat warnings as errors" OFF)
option(MSE_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(MSE_TESTS "Build the tests" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 17)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
include(cmake/parts.cmake)

find_package(PkgConfig REQUIRED)
find_package(OpenMP REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(GSL REQUIRED IMPORTED_TARGET gsl)
pkg_check_modules(MUPARSER REQUIRED IMPORTED_TARGET muparser)
pkg_check_modules(NLOPT REQUIRED IMPORTED_TARGET nlopt)
pkg_check_modules(SQLITE REQUIRED IMPORTED_TARGET sqlite3)
find_library(CSV_LIBRARY csv REQUIRED)

add_library(mse_options INTERFACE)
target_include_directories(mse_options INTERFACE "${PROJECT_SOURCE_DIR}")
target_compile_definitions(mse_options INTERFACE _XOPEN_SOURCE=700 MSE_VERSION="${PROJECT_VERSION}")
# Lanes are wider than any register, so the calling convention that -Wpsabi watches never varies.
target_compile_options(mse_options INTERFACE
  -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
  -Wformat=2 -Wvla -Wno-psabi -fno-math-errno -fno-trapping-math -ffp-contract=off
  -fno-semantic-interposition $<$<BOOL:${MSE_STRICT}>:-Werror>)
target_link_libraries(mse_options INTERFACE m)
# Otherwise GCC copies lanes 16 bytes at a time, and each wider load that follows stalls.
include(CheckCCompilerFlag)
check_c_compiler_flag(-mmove-max=512 MSE_HAS_WIDE_MOVES)
if(MSE_HAS_WIDE_MOVES AND NOT MSE_SANITIZE)
  target_compile_options(mse_options INTERFACE -mmove-max=512 -mstore-max=512)
endif()
if(MSE_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_compile_options(mse_options INTERFACE ${sanitizers} -fno-omit-frame-pointer)
  target_link_options(mse_options INTERFACE ${sanitizers})
endif()

mse_part(support PkgConfig::GSL ${CSV_LIBRARY})
mse_part(economics support)
mse_part(operating_model economics)
mse_part(management_procedures support PkgConfig::MUPARSER)
mse_part(runner operating_model management_procedures OpenMP::OpenMP_C Threads::Threads
  PkgConfig::NLOPT)
mse_part(conditioning runner)
mse_part(results_db runner PkgConfig::SQLITE)
mse_part(report results_db conditioning)
mse_part(workshop report)
mse_part(cli workshop)
mse_list_commands()

add_executable(trawlmse cli/main.c)
target_link_libraries(trawlmse PRIVATE cli)

include(cmake/install.cmake)

file(GLOB bench_sources CONFIGURE_DEPENDS bench/*.c)
add_executable(bench EXCLUDE_FROM_ALL ${bench_sources})
target_link_libraries(bench PRIVATE workshop)
set_source_files_properties(bench/peak.c PROPERTIES COMPILE_OPTIONS -ffp-contract=fast)

if(MSE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
