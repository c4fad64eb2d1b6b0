# Two components: "program" is what the Debian package holds, and "library" is core for C++ users.
install(TARGETS d2t4 COMPONENT program)
install(FILES d2t4.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications COMPONENT program)
install(FILES d2t4.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages COMPONENT program)
install(FILES org.d2t4.lab.metainfo.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/metainfo
        COMPONENT program)
set(icons ${CMAKE_INSTALL_DATADIR}/icons/hicolor)
install(FILES ../resources/icons/d2t4.svg DESTINATION ${icons}/scalable/apps COMPONENT program)
install(FILES ../resources/icons/d2t4.png DESTINATION ${icons}/256x256/apps COMPONENT program)
install(FILES copyright ../README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT program)
install(DIRECTORY ../docs DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT program)

# Debian wants these two compressed, without a time stamp.
find_program(GZIP gzip)
function(install_compressed name destination)
  configure_file(${name} ${name} @ONLY)
  set(file ${CMAKE_CURRENT_BINARY_DIR}/${name})
  if(GZIP)
    execute_process(COMMAND ${GZIP} -9nf ${file} COMMAND_ERROR_IS_FATAL ANY)
    string(APPEND file .gz)
  endif()
  install(FILES ${file} DESTINATION ${destination} COMPONENT program)
endfunction()

# The manual page takes its settings from the table in the manual.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ../docs/command-line.md)
file(READ ../docs/command-line.md manual)
string(REGEX MATCH "default \\| allowed \\|\n[-|]+\n((\\|[^\n]*\n)+)" table "${manual}")
string(REGEX REPLACE "\\[([^]]*)\\]\\([^)]*\\)" "\\1" settings "${CMAKE_MATCH_1}")
string(REPLACE "`" "" settings "${settings}")
string(REPLACE "-" "\\-" settings "${settings}")
string(REGEX REPLACE "\\| ([^|]*) \\| ([^|]*) \\|([^|]*)\\| ([^|]*) \\|\n"
       ".TP\n.B \\1\n\\2.\nDefault:\\3(allowed: \\4).\n" settings "${settings}")
string(REPLACE "Default: (" "There is no default (" settings "${settings}")
string(STRIP "${settings}" settings)
install_compressed(d2t4.1 ${CMAKE_INSTALL_MANDIR}/man1)
install_compressed(changelog ${CMAKE_INSTALL_DOCDIR})

include(CMakePackageConfigHelpers)
set(config ${CMAKE_INSTALL_LIBDIR}/cmake/d2t4)
set(headers ${CMAKE_INSTALL_INCLUDEDIR}/d2t4)
set_target_properties(d2t4_core PROPERTIES EXPORT_NAME core)
install(TARGETS d2t4_core EXPORT d2t4Targets COMPONENT library
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR} ${headers})
install(CODE "set(SOURCE [[${PROJECT_SOURCE_DIR}]])
  cmake_path(APPEND CMAKE_INSTALL_PREFIX [[${headers}]] OUTPUT_VARIABLE DESTINATION)
  include([[${CMAKE_CURRENT_SOURCE_DIR}/InstallHeaders.cmake]])" COMPONENT library)
install(EXPORT d2t4Targets NAMESPACE d2t4:: DESTINATION ${config} COMPONENT library)
write_basic_package_version_file(d2t4ConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES d2t4Config.cmake ${CMAKE_CURRENT_BINARY_DIR}/d2t4ConfigVersion.cmake
        DESTINATION ${config} COMPONENT library)

set(CPACK_GENERATOR DEB)
set(CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} d2t4 program /)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "D2T4 Lab developers <d2t4@example.org>")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "lattice Boltzmann laboratory on equilateral triangles")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
"D2T4 Lab runs Dubois and Lallemand's lattice Boltzmann scheme live, for
diffusion and acoustics. It has lessons, exact solutions to compare with,
and exports for slides, spreadsheets and ParaView.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What is loaded while it runs, and so is not found by looking at the program.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, libgl1, libgl1-mesa-dri, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ffmpeg, xdg-utils")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "xwayland, paraview")
include(CPack)
