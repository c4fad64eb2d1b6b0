set(CMAKE_UNITY_BUILD OFF)

# Every NameTest.cpp is one program and one ctest test, labelled with its folder. The tests of a kind share a library
# of helpers, whose precompiled header they reuse; so they must be compiled with its options.
function(add_test_library name optimisation)
  add_library(${name} STATIC ${ARGN})
  set_target_properties(${name} PROPERTIES AUTOMOC ON)
  target_link_libraries(${name} PUBLIC d2t4_core Qt6::Test)
  target_compile_definitions(${name} PUBLIC QT_NO_KEYWORDS
    D2T4_PROGRAM="$<TARGET_FILE_DIR:d2t4>/d2t4" D2T4_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${name} PUBLIC ${optimisation} -fPIC)
  endif()
  target_precompile_headers(${name} PRIVATE <QTest> <complex> <deque> <filesystem> <random> <variant>)
endfunction()

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_test_library(d2t4_test_support -O1 ${support})

file(GLOB window_support CONFIGURE_DEPENDS ui/*.cpp ui/*.h)
add_test_library(d2t4_window_support -O0 ${support} ${window_support})
target_link_libraries(d2t4_window_support PUBLIC d2t4_ui)

file(GLOB_RECURSE tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *Test.cpp)
foreach(source IN LISTS tests)
  cmake_path(GET source STEM name)
  cmake_path(GET source PARENT_PATH folder)
  add_executable(${name} ${source})
  set_target_properties(${name} PROPERTIES AUTOMOC ON POSITION_INDEPENDENT_CODE OFF)
  add_test(NAME ${name} COMMAND ${name})

  # A target for each folder's tests, so that `./dev test FOLDER` builds no others.
  string(REPLACE / - group tests-${folder})
  if(NOT TARGET ${group})
    add_custom_target(${group})
  endif()
  add_dependencies(${group} ${name})

  # Nothing of the user's reaches a test, and no test leaves anything with the user.
  set(home ${CMAKE_CURRENT_BINARY_DIR}/home/${name})
  file(MAKE_DIRECTORY ${home})
  set(environment LC_ALL=C.UTF-8 LANGUAGE= HOME=${home} XDG_CONFIG_HOME=${home}/config
      XDG_DATA_HOME=${home}/data XDG_STATE_HOME=${home}/state XDG_CACHE_HOME=${home}/cache)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 300
                       LABELS ${folder})

  set(library d2t4_test_support)
  if(folder MATCHES "^ui/")
    set(library d2t4_window_support)
    set_tests_properties(${name} PROPERTIES RESOURCE_LOCK keyboard_focus)
    add_dependencies(${name} d2t4)
  elseif(folder STREQUAL "app")
    add_dependencies(${name} d2t4)
  elseif(folder STREQUAL "core/export")
    target_link_libraries(${name} PRIVATE VTK::CommonDataModel VTK::IOXML)
  endif()
  target_link_libraries(${name} PRIVATE ${library})
  target_precompile_headers(${name} REUSE_FROM ${library})
endforeach()

# Installs into the build folder, and builds the manual's example against that.
add_test(NAME InstallTest COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR}
  -DBUILD=${PROJECT_BINARY_DIR} -DCOMPILER=${CMAKE_CXX_COMPILER}
  -P ${CMAKE_CURRENT_SOURCE_DIR}/InstallTest.cmake)

# InputTest replays the fuzzer's findings through the same checks.
add_library(d2t4_fuzz_target OBJECT fuzz/CaseFuzzer.cpp)
target_link_libraries(d2t4_fuzz_target PRIVATE d2t4_core ZLIB::ZLIB)
target_link_libraries(InputTest PRIVATE d2t4_fuzz_target)
if(D2T4_FUZZ)
  add_executable(CaseFuzzer $<TARGET_OBJECTS:d2t4_fuzz_target>)
  target_link_libraries(CaseFuzzer PRIVATE d2t4_core -fsanitize=fuzzer)
endif()

# Benchmarks are built with the tests, so that they keep compiling. Only ./dev bench runs them.
file(GLOB benchmarks CONFIGURE_DEPENDS benchmarks/*Benchmark.cpp)
foreach(source IN LISTS benchmarks)
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  if(name STREQUAL "WindowBenchmark")
    target_link_libraries(${name} PRIVATE d2t4_window_support)
  else()
    target_link_libraries(${name} PRIVATE d2t4_core)
    if(name STREQUAL "MeshBenchmark")
      target_sources(${name} PRIVATE support/MeshFiles.cpp)
    endif()
    target_compile_definitions(${name} PRIVATE D2T4_PROGRAM="$<TARGET_FILE_DIR:d2t4>/d2t4")
  endif()
endforeach()
