file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(d2t4_core STATIC ${sources})
group_by_folder(d2t4_core)
target_compile_features(d2t4_core PUBLIC cxx_std_20)
target_include_directories(d2t4_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
                                            $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_link_libraries(d2t4_core PRIVATE
  fmt::fmt tomlplusplus::tomlplusplus muparser::muparser TBB::tbb hwy::hwy PkgConfig::FFTW
  PkgConfig::QPDF Iconv::Iconv ZLIB::ZLIB
  $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
target_precompile_headers(d2t4_core PRIVATE <algorithm> <complex> <functional> <memory> <optional>
                          <span> <variant> <vector> <fmt/format.h>)
target_include_directories(d2t4_core SYSTEM PRIVATE ${CGAL_INCLUDE_DIR} ${SPECTRA_INCLUDE_DIR})
# CGAL's exact predicates change the rounding mode. -O1 halves the time to compile them.
set_source_files_properties(meshing/Mesher.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
  COMPILE_OPTIONS "-frounding-math;-O1" COMPILE_DEFINITIONS "CGAL_DISABLE_GMP;CGAL_DO_NOT_USE_BOOST_MP")
