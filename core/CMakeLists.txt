file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(d2t4_core STATIC ${sources})
group_by_folder(d2t4_core)
target_compile_features(d2t4_core PUBLIC cxx_std_20)
target_include_directories(d2t4_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(d2t4_core PRIVATE
  fmt::fmt tomlplusplus::tomlplusplus muparser::muparser TBB::tbb hwy::hwy PkgConfig::FFTW
  Iconv::Iconv ZLIB::ZLIB
  $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
target_precompile_headers(d2t4_core PRIVATE <algorithm> <complex> <functional> <memory> <optional>
                          <span> <variant> <vector> <fmt/format.h>)
