# The lessons are compiled in, so that the program needs no files beside it. NN-name.toml is the
# lesson "name", and NN its place in the list.
file(GLOB lessons CONFIGURE_DEPENDS lessons/*.toml)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${lessons})
set(sources "")
foreach(lesson IN LISTS lessons)
  cmake_path(GET lesson STEM name)
  string(REGEX REPLACE "^[0-9]+-" "" name ${name})
  file(READ ${lesson} toml)
  string(APPEND sources "{\"${name}\", R\"lesson(${toml})lesson\"},\n")
endforeach()
file(CONFIGURE OUTPUT LessonSources.inc CONTENT "@sources@" @ONLY)
target_include_directories(d2t4_core PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
