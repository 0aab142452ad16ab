#include "analysis/sampling.h"

#include <math.h>
#include <stdlib.h>

void sample_steps(const Study *study, double *numbers) {
    for (int design = 0; design < study->design_count; design++)
        for (int v = study->variable_count - 1, rest = design; v >= 0; v--) {
            const Variable *variable = &study->variables[v];
            const int step = rest % variable->count, last = variable->count - 1;
            const double value = variable->is_range
                                     ? (variable->from * (last - step) + variable->to * step) / last
                                     : step;
            numbers[design * study->variable_count + v] =
                fabs(value) < 1e-12 * (variable->to - variable->from) ? 0 : value;
            rest /= study->method == METHOD_GRID ? variable->count : 1;
        }
}

/* POSIX fixes the sequence of erand48, so a seed gives the same designs on every system. */
void sample_hypercube(const Study *study, int count, double *numbers) {
    unsigned short state[3] = {0x330e, (unsigned short)study->seed,
                               (unsigned short)(study->seed >> 16)};
    const int step = study->variable_count;
    for (int v = 0; v < step; v++) {
        const Variable *variable = &study->variables[v];
        for (int i = 0; i < count; i++) {
            const double share = (i + erand48(state)) / count;
            const int other = (int)(erand48(state) * (i + 1)); /* Fisher and Yates's shuffle */
            numbers[i * step + v] = numbers[other * step + v];
            numbers[other * step + v] =
                variable->is_range ? variable->from + share * (variable->to - variable->from)
                                   : floor(share * variable->count);
        }
    }
}
