# unit/test_*.c are cmocka programs on the engine; cli/test_*.py drive the built program.
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
file(GLOB unit_tests CONFIGURE_DEPENDS unit/test_*.c)
foreach(source ${unit_tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE library_objects engine PkgConfig::CMOCKA)
  target_compile_definitions(${name} PRIVATE TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
  add_dependencies(${name} fesolve-mesher)
  add_test(NAME unit/${name} COMMAND ${name})
endforeach()

# The system's Python comes first, because it is the one that has the system's h5py.
find_program(TEST_PYTHON python3 HINTS /usr/bin REQUIRED)
if(FESOLVE_SANITIZE)
  set(selection -m "not heavy")
endif()
file(GLOB cli_tests CONFIGURE_DEPENDS cli/test_*.py)
foreach(source ${cli_tests})
  get_filename_component(name ${source} NAME_WE)
  add_test(NAME cli/${name}
           COMMAND ${TEST_PYTHON} -B -m pytest -q -p no:cacheprovider ${selection} ${source})
  # pytest exits with 5 when every test of a file is deselected.
  set_tests_properties(cli/${name} PROPERTIES SKIP_RETURN_CODE 5 TIMEOUT 600
    ENVIRONMENT "FESOLVE=$<TARGET_FILE:fesolve>;OPENBLAS_NUM_THREADS=1")
endforeach()
# The longest start first, so that no core waits at the end.
set_tests_properties(cli/test_geometries cli/test_report cli/test_windings cli/test_regeneration
  cli/test_studies PROPERTIES COST 40)
