# Gives the target d2t4::core. It is a static library, so its own libraries must be found too.
include(CMakeFindDependencyMacro)
foreach(d2t4_needs IN ITEMS fmt tomlplusplus muparser TBB hwy Iconv ZLIB PkgConfig)
  find_dependency(${d2t4_needs})
endforeach()
unset(d2t4_needs)
pkg_check_modules(FFTW REQUIRED QUIET IMPORTED_TARGET fftw3)
pkg_check_modules(QPDF REQUIRED QUIET IMPORTED_TARGET libqpdf)
include(${CMAKE_CURRENT_LIST_DIR}/d2t4Targets.cmake)
