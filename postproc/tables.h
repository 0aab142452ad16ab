/* The tables that can be made from a result, by name. docs/export.md lists their columns. */
#pragma once

#include "core/sheet.h"
#include "postproc/force_spectrum.h"
#include "postproc/harmonics.h"

typedef struct {
    int orders; /* the last order round the gap; 0 for all */
    Frame frame;
    double rpm;         /* the speed for induced voltages */
    int teeth;          /* 0 takes the case's */
    double first_tooth; /* degrees; NaN finds it in the mesh */
} TableOptions;

/* Fills an empty sheet. An unknown name is refused with the list of tables. */
Status tables_make(Scope *scope, const Result *result, const char *name,
                   const TableOptions *options, Sheet *sheet);

/* For callers that already hold the analysis. With `most` above 0, only that many of the
 * strongest rows are kept. */
Status tables_of_orders(const Harmonics *harmonics, int most, Sheet *sheet);
Status tables_of_time(const Result *result, const Period *period, double rpm, int most,
                      Sheet *sheet);
Status tables_of_waves(const ForceSpectrum *spectrum, int most, Sheet *sheet);

/* A view of one position of a result, which shares its arrays. */
Result tables_one_position(const Result *result, int position);
