# Installs the build, and uses it as docs/library.md says.
set(work ${BUILD}/tests/installed)
file(REMOVE_RECURSE ${work})

function(run)
  execute_process(COMMAND ${ARGN} OUTPUT_VARIABLE output ERROR_VARIABLE output RESULT_VARIABLE status)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "${ARGN} failed:\n${output}")
  endif()
  set(output "${output}" PARENT_SCOPE)
endfunction()

run(${CMAKE_COMMAND} --install ${BUILD} --prefix ${work}/prefix)

# The manual page names every flag of the main command.
run(${work}/prefix/bin/d2t4 run --help)
string(REGEX MATCHALL "\n +--[a-z-]+" flags "${output}")
file(GLOB page ${work}/prefix/share/man/man1/d2t4.1*)
run(gzip -dcf ${page})
string(REPLACE "\\-" "-" page "${output}")
foreach(flag IN LISTS flags)
  string(STRIP ${flag} flag)
  if(NOT flag STREQUAL "--version" AND NOT page MATCHES "${flag}[^a-z-]")
    message(FATAL_ERROR "The manual page lacks ${flag}.")
  endif()
endforeach()

file(READ ${SOURCE}/docs/library.md manual)
foreach(language IN ITEMS cmake cpp text)
  string(REGEX MATCH "```${language}\n([^`]+)```" block "${manual}")
  set(${language} "${CMAKE_MATCH_1}")
endforeach()

# Every public and every released header must compile with nothing but the package.
file(GLOB public RELATIVE ${work}/prefix/include ${work}/prefix/include/d2t4/*.h)
file(STRINGS ${SOURCE}/packaging/released-headers.txt released REGEX "^core/")
list(TRANSFORM released REPLACE " .*" "")
set(all "")
foreach(header IN LISTS public released)
  string(APPEND all "#include <${header}>\n")
endforeach()
file(WRITE ${work}/example/all.cpp "${all}")
file(COPY ${SOURCE}/tests/data/released/program.cpp ${SOURCE}/tests/data/released/plate.msh
     DESTINATION ${work}/example)

file(WRITE ${work}/example/example.cpp "${cpp}")
file(WRITE ${work}/example/CMakeLists.txt "${cmake}
add_executable(released program.cpp all.cpp)
target_link_libraries(released PRIVATE d2t4::core)
")
run(${CMAKE_COMMAND} -S ${work}/example -B ${work}/build -DCMAKE_PREFIX_PATH=${work}/prefix
    -DCMAKE_CXX_COMPILER=${COMPILER})
run(${CMAKE_COMMAND} --build ${work}/build)
run(${work}/build/released)
run(${CMAKE_COMMAND} -E chdir ${work}/example ${work}/build/example)
if(NOT output STREQUAL text)
  message(FATAL_ERROR "The example printed:\n${output}")
endif()
