# Script: writes OUTPUT, a C file that holds FILES (paths under ROOT) as the mse_folder NAME.
string(REPLACE "|" ";" FILES "${FILES}")
set(arrays "")
set(entries "")
set(count 0)
foreach(path IN LISTS FILES)
  file(READ "${ROOT}/${path}" hex HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
  string(APPEND arrays "static const unsigned char file_${count}[] = {${bytes}0};\n")
  string(APPEND entries
    "    {\"${path}\", \"${path}\", (const char *)file_${count}, sizeof file_${count} - 1},\n")
  math(EXPR count "${count} + 1")
endforeach()
file(WRITE "${OUTPUT}" "#include \"support/files.h\"\n${arrays}"
  "static const mse_file files[] = {\n${entries}};\n"
  "const mse_folder ${NAME} = {\"\", files, ${count}};\n")
