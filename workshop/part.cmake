pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET GLOBAL jansson)
pkg_check_modules(MICROHTTPD REQUIRED IMPORTED_TARGET GLOBAL libmicrohttpd>=0.9.73)
target_link_libraries(workshop PUBLIC PkgConfig::JANSSON PkgConfig::MICROHTTPD)
mse_embed(workshop mse_page_files workshop/page *.html *.css *.js)
