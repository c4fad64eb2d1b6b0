# Run by `cmake --install`, with SOURCE and DESTINATION set. It installs three kinds of header:
#   DESTINATION/*.h      the public ones, from core/d2t4
#   DESTINATION/core     one forwarding header for each line of released-headers.txt
#   DESTINATION/detail   all that those two kinds include
cmake_policy(VERSION 3.25)

# Writes a header, and adds the headers under detail/ that it includes to `wanted`.
function(install_header path text)
  file(WRITE $ENV{DESTDIR}${DESTINATION}/${path} "${text}")
  string(REGEX MATCHALL "\"detail/[^\"]+" includes "${text}")
  list(TRANSFORM includes REPLACE "^\"detail/" "")
  set(wanted ${wanted} ${includes} PARENT_SCOPE)
  set(CMAKE_INSTALL_MANIFEST_FILES ${CMAKE_INSTALL_MANIFEST_FILES} ${DESTINATION}/${path} PARENT_SCOPE)
endfunction()

macro(install_source source path)
  file(READ ${SOURCE}/${source} text)
  string(REPLACE "#include \"core/" "#include \"detail/core/" text "${text}")
  install_header(${path} "${text}")
endmacro()

set(wanted "")
file(GLOB public RELATIVE ${SOURCE}/core/d2t4 ${SOURCE}/core/d2t4/*.h)
foreach(header IN LISTS public)
  install_source(core/d2t4/${header} ${header})
endforeach()

file(STRINGS ${SOURCE}/packaging/released-headers.txt released REGEX "^core/")
foreach(line IN LISTS released)
  string(REPLACE " " ";" includes ${line})
  list(POP_FRONT includes header)
  list(JOIN includes "\"\n#include \"" includes)
  install_header(${header} "#pragma once\n\n// The released <${header}>.\n#include \"${includes}\"\n")
endforeach()

set(installed "")
while(wanted)
  list(POP_FRONT wanted header)
  if(NOT header IN_LIST installed)
    list(APPEND installed ${header})
    install_source(${header} detail/${header})
  endif()
endwhile()
