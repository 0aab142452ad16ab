/* The curves that are compared with a result: those of a user's table, or of another result. */
#pragma once

#include "core/result.h"
#include "core/schema.h"
#include "postproc/curve.h"

typedef enum {
    QUANTITY_TORQUE,
    QUANTITY_FLUX_LINKAGE,
    QUANTITY_BR,
    QUANTITY_BT,
    QUANTITY_MEAN_TORQUE /* of each air-gap order */
} Quantity;

/* Against order, Br and Bt are amplitudes round the gap; torque and flux linkage, over time. */
typedef enum { AXIS_ANGLE, AXIS_THETA, AXIS_ORDER } Axis;

typedef struct {
    Quantity quantity;
    Axis axis;
    int phase;          /* of a flux linkage: an index into the reference's phases */
    const char *name;   /* such as torque, flux_linkage_A or br_spectrum */
    const char *column; /* the heading that it was read under, or NULL */
    double angle;       /* the rotor's, for a gap field or its spectrum; NaN when not given */
    Curve curve;        /* SI, and mechanical degrees */
} Series;

/* Series that differ only in their angle follow one another. */
typedef struct {
    const char *path;
    int count;
    Series *values;
} SeriesList;

/* Names it, and appends it unless `wanted` lists other names. "flux_linkage" wants every phase. */
Status series_add(Scope *scope, const Result *reference, Names wanted, Series series,
                  SeriesList *list);
const char *series_unit(Quantity quantity);

/* A column of a result against rising rotor angle, each angle once. */
Status series_over_angle(Scope *scope, const Result *result, const double *values, int stride,
                         Curve *curve);
/* Torque, flux linkages and the spectrum of Br; or what `wanted` names, which may also be br, bt
 * and bt_spectrum. */
Status series_of_result(Scope *scope, const Result *reference, const Result *other, Names wanted,
                        SeriesList *list);

typedef struct {
    Names wanted;
    const char *columns; /* comma-separated headings that replace the table's, or NULL */
    Names filters;       /* COLUMN=VALUE: only those rows */
} TableReading;

/* Every column whose heading it knows; docs/compare.md lists them. */
Status series_of_table(Scope *scope, const Result *reference, const char *path,
                       const TableReading *reading, SeriesList *list);
