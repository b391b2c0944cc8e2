target_link_libraries(report PRIVATE ${CMAKE_DL_LIBS})

file(GLOB_RECURSE report_assets CONFIGURE_DEPENDS
  "${PROJECT_SOURCE_DIR}/report/assets/*.css" "${PROJECT_SOURCE_DIR}/report/assets/*.html")
if(EXISTS "${PROJECT_SOURCE_DIR}/report/assets" AND report_assets)
  mse_embed(report mse_report_files report/assets *.css *.html)
endif()
