# Script for CPack: puts the staged files where Debian looks for them.
if(CPACK_GENERATOR STREQUAL DEB)
  set(share "${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share")
  file(RENAME "${share}/zsh/site-functions" "${share}/zsh/vendor-completions")
  execute_process(COMMAND gzip -9n "${share}/man/man1/trawlmse.1" RESULT_VARIABLE failed)
  if(failed)
    message(FATAL_ERROR "Cannot compress the manual page: ${failed}")
  endif()
endif()
