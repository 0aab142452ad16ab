# libfesolve. The command line links the same objects, and so needs no shared library at run time.
file(GLOB library_sources CONFIGURE_DEPENDS app/library/*.c)
add_library(library_objects OBJECT ${library_sources})
target_link_libraries(library_objects PUBLIC engine PRIVATE strict_warnings)

add_library(libfesolve SHARED)
target_link_libraries(libfesolve PRIVATE library_objects)
target_include_directories(libfesolve INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/app> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_options(libfesolve PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(libfesolve PROPERTIES
  OUTPUT_NAME fesolve EXPORT_NAME fesolve VERSION ${PROJECT_VERSION} SOVERSION 1
  LIBRARY_OUTPUT_DIRECTORY lib PUBLIC_HEADER app/fesolve.h)
add_dependencies(libfesolve fesolve-mesher)

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/fesolve)
install(TARGETS libfesolve EXPORT fesolve)
install(EXPORT fesolve NAMESPACE fesolve:: FILE fesolveConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(fesolveConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/fesolveConfigVersion.cmake DESTINATION ${package_folder})

# The paths are relative to the file itself, so that an installation can be moved.
file(RELATIVE_PATH to_headers ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
file(CONFIGURE OUTPUT fesolve.pc @ONLY CONTENT [[
libdir=${pcfiledir}/..
includedir=${libdir}/@to_headers@

Name: fesolve
Description: @PROJECT_DESCRIPTION@
Version: @PROJECT_VERSION@
Libs: -L${libdir} -lfesolve
Cflags: -I${includedir}
]])
install(FILES ${PROJECT_BINARY_DIR}/fesolve.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
