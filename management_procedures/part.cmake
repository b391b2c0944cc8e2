# tests/fuzz/run.sh builds the fuzz targets. This only puts them in the compile database, for lint.
if(MSE_TESTS)
  add_library(fuzz_targets OBJECT EXCLUDE_FROM_ALL tests/fuzz/procedures.c tests/fuzz/table.c)
  target_link_libraries(fuzz_targets PRIVATE mse_options)
endif()
