# The libraries that the engine links. ./bootstrap installs them on Debian and Ubuntu.
find_package(PkgConfig REQUIRED)
find_package(OpenMP REQUIRED)
find_package(Threads REQUIRED)
find_package(HDF5 REQUIRED COMPONENTS C)
pkg_check_modules(LIBRARIES REQUIRED IMPORTED_TARGET fftw3 yaml-0.1 lapacke blas nlopt)
find_path(SUITESPARSE_INCLUDE_DIR cholmod.h PATH_SUFFIXES suitesparse REQUIRED)
find_library(CHOLMOD_LIBRARY cholmod REQUIRED)
find_library(AMD_LIBRARY amd REQUIRED)
find_path(GMSH_INCLUDE_DIR gmshc.h REQUIRED)
find_library(GMSH_LIBRARY gmsh REQUIRED)

add_library(dependencies INTERFACE)
target_include_directories(dependencies SYSTEM INTERFACE
  ${HDF5_C_INCLUDE_DIRS} ${SUITESPARSE_INCLUDE_DIR})
target_link_libraries(dependencies INTERFACE
  PkgConfig::LIBRARIES ${HDF5_C_LIBRARIES} ${CHOLMOD_LIBRARY} ${AMD_LIBRARY} OpenMP::OpenMP_C
  Threads::Threads ${CMAKE_DL_LIBS} m)
