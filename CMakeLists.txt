cmake_minimum_required(VERSION 3.25)
# C is for VTK's CMake files.
project(d2t4 VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "The D2T4 lattice Boltzmann scheme, live on equilateral triangles")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

option(BUILD_TESTING "Build the tests" ON)
option(D2T4_FUZZ "Link the fuzzer; needs Clang" OFF)
include(GNUInstallDirs)

find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets OpenGLWidgets PrintSupport Svg DBus Test)
find_package(QCustomPlotQt6 REQUIRED)
# Never GUISupportQt: Debian builds it on Qt 5.
find_package(VTK 9.1 REQUIRED COMPONENTS
             CommonCore CommonDataModel FiltersCore IOXML RenderingCore RenderingOpenGL2)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
# Only their headers are used. CGAL's own CMake files would link GMP, and change the flags.
find_path(CGAL_INCLUDE_DIR CGAL/Delaunay_mesher_2.h REQUIRED)
find_path(SPECTRA_INCLUDE_DIR Spectra/SymEigsSolver.h REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(muparser REQUIRED)
find_package(TBB REQUIRED)
find_package(hwy REQUIRED)
find_package(Iconv REQUIRED)
find_package(ZLIB REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3)
pkg_check_modules(QPDF REQUIRED IMPORTED_TARGET libqpdf>=11)

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  add_compile_options(-Wall -Wextra -Wpedantic -Wnon-virtual-dtor -Woverloaded-virtual
                      -fopenmp-simd -fno-math-errno)
endif()

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict) # GCC 12 sees overlaps in std::string that are not there.
endif()

if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  add_compile_options(-Wno-pass-failed) # Clang warns of each `omp simd` loop that it leaves scalar.
endif()

# With CMAKE_UNITY_BUILD, as in the presets, the files of a folder are compiled a dozen at a time.
function(group_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  list(FILTER sources EXCLUDE REGEX "Kernel\\.cpp$") # Highway includes these in themselves.
  list(FILTER sources EXCLUDE REGEX "Mesher\\.cpp$") # CGAL needs flags of its own.
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(REPLACE / - folder ${folder})
    list(LENGTH in_${folder} count)
    list(APPEND in_${folder} ${source})
    math(EXPR dozen "${count} / 12")
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder}-${dozen})
  endforeach()
endfunction()

add_subdirectory(core)
add_subdirectory(resources)
add_subdirectory(ui)
add_subdirectory(app)
add_subdirectory(packaging)
if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
