# Only the kernels may fuse a multiply and an add, or use what a processor might lack.
file(GLOB avx2 operating_model/length/instances/avx2_*.c)
file(GLOB avx512 operating_model/length/instances/avx512_*.c)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set_source_files_properties(${avx2} PROPERTIES COMPILE_OPTIONS "-mavx2;-mfma;-ffp-contract=fast")
  set_source_files_properties(${avx512} PROPERTIES
    COMPILE_OPTIONS "-mavx512f;-mfma;-ffp-contract=fast")
else()
  file(GLOB portable operating_model/length/instances/portable_*.c)
  set_source_files_properties(${portable} PROPERTIES COMPILE_OPTIONS -ffp-contract=fast)
  set_source_files_properties(${avx2} ${avx512} PROPERTIES HEADER_FILE_ONLY ON)
endif()

mse_embed(operating_model mse_example_files fisheries *.csv)
