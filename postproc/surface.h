/* Interpolation in tables, by Steffen's monotone cubic ("A simple method for monotonic
 * interpolation in one dimension"). It has a continuous slope and does not overshoot at the knee
 * of a saturation curve. */
#pragma once

/* Of y against rising x. Past either end it goes on straight. */
double steffen_at(const double *x, const double *y, int count, double at);

/* Values on a grid. Both axes rise. */
typedef struct {
    int rows, columns;
    double *row_axis, *column_axis;
    double *values; /* rows × columns */
} Surface;

static inline double surface_value(const Surface *surface, int row, int column) {
    return surface->values[row * surface->columns + column];
}

static inline double surface_last_row(const Surface *surface) {
    return surface->row_axis[surface->rows - 1];
}

static inline double surface_last_column(const Surface *surface) {
    return surface->column_axis[surface->columns - 1];
}

/* Along one row. */
double surface_in_row(const Surface *surface, int row, double column_at);
double surface_at(const Surface *surface, double row_at, double column_at);
