# The man page and shell completion, which the program writes; and the Debian package.
add_custom_command(OUTPUT fesolve.1 fesolve.bash DEPENDS fesolve
  COMMAND fesolve --man > fesolve.1
  COMMAND fesolve --completion > fesolve.bash)
add_custom_target(manual ALL DEPENDS fesolve.1 fesolve.bash)
install(FILES ${PROJECT_BINARY_DIR}/fesolve.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/fesolve.bash RENAME fesolve
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The fesolve maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Torque, gap harmonics, force waves, flux maps and losses, from a Gmsh or FEMM model.")
# Libraries are found from the binaries. gnuplot is a child program, and so is named here.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot-x11 | gnuplot-qt, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libopenblas0")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "openmpi-bin, gmsh")
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
include(CPack)
