/* Losses, from a stored field. docs/losses.md gives the method. */
#pragma once

#include "postproc/document.h"
#include "postproc/history.h"
#include "postproc/loss_law.h"

/* The parts of a result that the steps share. */
typedef struct {
    Scope *scope;
    const Result *result;
    Case spec;
    Period period;
    const char *no_period;
    History bodies[2]; /* by Body */
    double rpm;
} LossInput;

typedef struct {
    double rpm;
    double resistance; /* NaN takes the case's */
    const char *steel; /* a loss table, or a bundled steel, in place of the case's; or NULL */
} LossOptions;

/* Its facts include iron_loss, copper_loss, total_loss and efficiency_percent. */
Status losses_describe(const Result *result, const LossOptions *options, Document *document);

/* The steps. The first gives the sum, or NaN if a region of iron has no loss data. */
Status iron_loss_add(LossInput *input, const char *steel, Document *document, double *watts);
Status tooth_flux_add(LossInput *input, Document *document);
Status demagnetisation_add(LossInput *input, Document *document);
