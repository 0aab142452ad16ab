/* The parts of fesolve-mesher. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include <gmshc.h>

/* Ends the program if a Gmsh call failed; Gmsh has logged why. */
void mesher_check(int error);
_Noreturn void mesher_refuse(const char *reason);

/* Makes each boundary curve copy the mesh of the one that lies a sector behind it. */
void mesher_match_cuts(int sectors);
void mesher_write(const char *path);
