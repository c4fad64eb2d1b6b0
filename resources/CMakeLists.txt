# The lessons, the gallery and the paper's figures are compiled in, so that the program needs no files beside it.
# NN-name.toml is the case "name", and NN its place in the list.
function(compile_cases folder output)
  file(GLOB cases CONFIGURE_DEPENDS ${folder}/*.toml)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${cases})
  set(sources "")
  foreach(case IN LISTS cases)
    cmake_path(GET case STEM name)
    string(REGEX REPLACE "^[0-9]+-" "" name ${name})
    file(READ ${case} toml)
    string(APPEND sources "{\"${name}\", R\"lesson(${toml})lesson\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT ${output} CONTENT "@sources@" @ONLY)
endfunction()

compile_cases(lessons LessonSources.inc)
compile_cases(gallery GallerySources.inc)
compile_cases(paper PaperSources.inc)
target_include_directories(d2t4_core PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
