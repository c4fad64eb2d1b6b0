set(CMAKE_UNITY_BUILD OFF)

# There are three test programs: for core, for the command line and for the window. Every
# NameTest.cpp is one class in its program, and one ctest test that is labelled with its folder.
find_program(XVFB_RUN xvfb-run)

# Makes a library of helpers, whose precompiled header its users share. They must therefore be
# compiled with its options.
function(add_test_library name optimisation)
  cmake_parse_arguments(PARSE_ARGV 2 "" "" "" "SOURCES;HEADERS")
  add_library(${name} STATIC ${_SOURCES})
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON)
  target_link_libraries(${name} PUBLIC d2t4_core Qt6::Test)
  target_include_directories(${name} PUBLIC ${CMAKE_CURRENT_BINARY_DIR}/moc)
  target_compile_definitions(${name} PUBLIC QT_NO_KEYWORDS
    D2T4_PROGRAM="$<TARGET_FILE_DIR:d2t4>/d2t4" D2T4_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${name} PUBLIC ${optimisation} -fPIC)
  endif()
  # GCC takes the files of a unity build for headers, in which a file-local type would be a fault.
  target_compile_options(${name} PUBLIC $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  target_precompile_headers(${name} PRIVATE ${_HEADERS})
endfunction()

# Runs moc without include paths, which takes it a hundredth of the time that AUTOMOC does.
function(add_moc target source output)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/moc/${output})
  add_custom_command(OUTPUT ${output} COMMAND Qt6::moc ${CMAKE_CURRENT_SOURCE_DIR}/${source} -o ${output}
                     DEPENDS ${source})
  target_sources(${target} PRIVATE ${output})
endfunction()

function(add_test_program program top library main)
  file(GLOB_RECURSE tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${top}/*Test.cpp)
  add_executable(${program} programs/${main} ${tests})
  set_target_properties(${program} PROPERTIES POSITION_INDEPENDENT_CODE OFF UNITY_BUILD ON
                        UNITY_BUILD_BATCH_SIZE 11)
  target_link_libraries(${program} PRIVATE ${library})
  target_precompile_headers(${program} REUSE_FROM ${library})
  set(display 300)
  foreach(source IN LISTS tests)
    cmake_path(GET source STEM name)
    cmake_path(GET source PARENT_PATH folder)
    add_moc(${program} ${source} ${name}.moc)

    # Windows on one display would take the keyboard from each other.
    set(own_display "")
    if(top STREQUAL "ui" AND XVFB_RUN)
      math(EXPR display "${display} + 10")
      set(own_display ${XVFB_RUN} -a -n ${display} -s "-screen 0 1920x1200x24 -noreset")
    endif()
    add_test(NAME ${name} COMMAND ${own_display} $<TARGET_FILE:${program}> ${name})
    if(top STREQUAL "ui" AND NOT XVFB_RUN)
      set_tests_properties(${name} PROPERTIES RESOURCE_LOCK keyboard_focus)
    endif()

    # Nothing of the user's reaches a test, and no test leaves anything with the user.
    set(home ${CMAKE_CURRENT_BINARY_DIR}/home/${name})
    file(MAKE_DIRECTORY ${home})
    set(environment LC_ALL=C.UTF-8 LANGUAGE= HOME=${home} XDG_CONFIG_HOME=${home}/config
        XDG_DATA_HOME=${home}/data XDG_STATE_HOME=${home}/state XDG_CACHE_HOME=${home}/cache)
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 300 LABELS ${folder})
  endforeach()
endfunction()

file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/moc)
file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
file(GLOB window_support CONFIGURE_DEPENDS ui/*.cpp)
set(common support/Checks.h ../core/casefile/CaseFile.h <complex> <deque>)
add_test_library(d2t4_test_support -O0 SOURCES ${support} HEADERS ${common} support/Terminal.h)
add_test_library(d2t4_window_support -O0 SOURCES ${support} ${window_support} HEADERS ${common} ui/Driver.h)
target_link_libraries(d2t4_window_support PUBLIC d2t4_ui)

add_test_program(CoreTests core d2t4_test_support CommandLineMain.cpp)
add_test_program(AppTests app d2t4_test_support CommandLineMain.cpp)
add_test_program(WindowTests ui d2t4_window_support WindowMain.cpp)
target_link_libraries(CoreTests PRIVATE VTK::CommonDataModel VTK::IOXML)
add_dependencies(AppTests d2t4)
add_dependencies(WindowTests d2t4)
# The longest go first, so that none is left to run alone at the end.
set_tests_properties(EnduranceTest LayoutTest FigureCommandTest LessonWindowTest TunedStepperTest
                     ComparisonTest WarningsTest PROPERTIES COST 100)

# Installs into the build folder, and builds the manual's example against that.
add_test(NAME InstallTest COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR}
  -DBUILD=${PROJECT_BINARY_DIR} -DCOMPILER=${CMAKE_CXX_COMPILER}
  -P ${CMAKE_CURRENT_SOURCE_DIR}/InstallTest.cmake)

# InputTest replays the fuzzer's findings through the same checks.
add_library(d2t4_fuzz_target OBJECT fuzz/CaseFuzzer.cpp)
target_link_libraries(d2t4_fuzz_target PRIVATE d2t4_core ZLIB::ZLIB)
target_link_libraries(CoreTests PRIVATE d2t4_fuzz_target)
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
