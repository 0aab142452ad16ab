/* Quantities over a case's own sweep that need more than its solutions. Each solves afresh, and
 * fills a document. */
#pragma once

#include "analysis/machine.h"
#include "postproc/document.h"

/* The incremental and the apparent matrix, and the coupling between sets of phases. */
Status inductance_describe(const Machine *machine, int threads, Document *document);

/* The dq and coenergy terms of the torque, and its magnet and reluctance parts. */
Status components_describe(const Machine *machine, int threads, Document *document);

/* The rotor cut into slices whose middles are spread evenly over `degrees` of skew. */
Status skew_describe(const Machine *machine, double degrees, int slices, int threads,
                     Document *document);
