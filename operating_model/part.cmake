# Only the kernels may fuse a multiply and an add, or use what a processor might lack.
set(kernels operating_model/length/kernels)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set_source_files_properties(${kernels}_avx2.c PROPERTIES
    COMPILE_OPTIONS "-mavx2;-mfma;-ffp-contract=fast")
  set_source_files_properties(${kernels}_avx512.c PROPERTIES
    COMPILE_OPTIONS "-mavx512f;-mfma;-ffp-contract=fast")
else()
  set_source_files_properties(${kernels}_avx2.c ${kernels}_avx512.c PROPERTIES HEADER_FILE_ONLY ON)
  set_source_files_properties(${kernels}_portable.c PROPERTIES COMPILE_OPTIONS -ffp-contract=fast)
endif()

mse_embed(operating_model mse_example_files fisheries *.csv)
