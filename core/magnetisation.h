/* Reads a magnet's direction. */
#pragma once

#include <stdbool.h>

/* Accepts radial_out, radial_in, or arithmetic (+ - * / and brackets) that is linear in `theta`,
 * the polar angle. The direction is then `direction + twist * theta`, in degrees. */
bool magnetisation_parse(const char *text, double *direction, double *twist);
