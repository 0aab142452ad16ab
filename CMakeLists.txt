cmake_minimum_required(VERSION 3.18)
project(fesolve VERSION 1.0.0 LANGUAGES C
        DESCRIPTION "2D nonlinear magnetostatic finite elements for electric machines")

option(FESOLVE_WERROR "Treat compiler warnings in the source as errors" OFF)
option(FESOLVE_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(FESOLVE_MPI "Build the module for MPI, if it is installed" ON)
option(FESOLVE_TESTS "Build the tests" ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
include(GNUInstallDirs)
include(cmake/dependencies.cmake)

include_directories(${PROJECT_SOURCE_DIR})
add_compile_definitions(_GNU_SOURCE FESOLVE_VERSION="${PROJECT_VERSION}")
add_compile_options(-fno-math-errno)
add_link_options(LINKER:--as-needed)
if(FESOLVE_SANITIZE)
  add_compile_options(-O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

add_library(strict_warnings INTERFACE)
target_compile_options(strict_warnings INTERFACE
  -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wcast-qual -Wformat=2 -Wundef -Wvla
  -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings $<$<BOOL:${FESOLVE_WERROR}>:-Werror>)

# Everything below app/. Sub-folders hold separate programs, except in validation/.
file(GLOB engine_sources CONFIGURE_DEPENDS
  core/*.c mesh/*.c solver/*.c postproc/*.c analysis/*.c validation/*.c validation/*/*.c)
add_library(engine STATIC ${engine_sources})
target_link_libraries(engine PUBLIC dependencies PRIVATE strict_warnings)

# Gmsh runs in a program of its own, so that it cannot crash or hang the solver.
file(GLOB mesher_sources CONFIGURE_DEPENDS mesh/mesher/*.c)
add_executable(fesolve-mesher ${mesher_sources})
target_include_directories(fesolve-mesher SYSTEM PRIVATE ${GMSH_INCLUDE_DIR})
target_link_libraries(fesolve-mesher PRIVATE ${GMSH_LIBRARY} m strict_warnings)
set_target_properties(fesolve-mesher PROPERTIES RUNTIME_OUTPUT_DIRECTORY libexec/fesolve)
install(TARGETS fesolve-mesher DESTINATION libexec/fesolve)

if(FESOLVE_MPI)
  find_package(MPI COMPONENTS C)
endif()
if(FESOLVE_MPI AND MPI_C_FOUND)
  add_library(fesolve-mpi MODULE analysis/mpi/calls.c)
  target_link_libraries(fesolve-mpi PRIVATE MPI::MPI_C strict_warnings)
  set_target_properties(fesolve-mpi PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY libexec/fesolve)
  install(TARGETS fesolve-mpi DESTINATION libexec/fesolve)
endif()

include(cmake/validation.cmake)
include(cmake/library.cmake)
include(cmake/program.cmake)
include(cmake/package.cmake)
add_subdirectory(bench)

# The build folder is laid out like an installation, so bundled files are found the same way.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/fesolve)
foreach(folder geometries validation/data postproc/page)
  get_filename_component(parent share/fesolve/${folder} DIRECTORY)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${parent})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${PROJECT_BINARY_DIR}/share/fesolve/${folder}
       SYMBOLIC)
  install(DIRECTORY ${folder} DESTINATION ${parent} OPTIONAL)
endforeach()
install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})

if(FESOLVE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
