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
file(READ ${SOURCE}/packaging/d2t4.1 page)
string(REPLACE "\\-" "-" page "${page}")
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

# Every installed header must compile with nothing but the package.
file(GLOB_RECURSE headers RELATIVE ${work}/prefix/include/d2t4 ${work}/prefix/include/*.h)
foreach(header IN LISTS headers)
  string(APPEND cpp "#include <${header}>\n")
endforeach()

file(WRITE ${work}/example/CMakeLists.txt "${cmake}")
file(WRITE ${work}/example/example.cpp "${cpp}")
run(${CMAKE_COMMAND} -S ${work}/example -B ${work}/build -DCMAKE_PREFIX_PATH=${work}/prefix
    -DCMAKE_CXX_COMPILER=${COMPILER})
run(${CMAKE_COMMAND} --build ${work}/build)
run(${work}/build/example)
if(NOT output STREQUAL text)
  message(FATAL_ERROR "The example printed:\n${output}")
endif()
