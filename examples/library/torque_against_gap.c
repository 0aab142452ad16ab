/* Prints the static torque of the bundled 6/4 machine for three air gaps.
 *
 *     cc torque_against_gap.c $(pkg-config --cflags --libs fesolve) */
#include <fesolve.h>
#include <stdio.h>

static fesolve_status print_torque(fesolve_job *job, double gap) {
    char assignment[64];
    fesolve_array torque;
    snprintf(assignment, sizeof assignment, "parameters.gap=%g", gap);
    fesolve_status status = fesolve_set(job, assignment);
    if (status == FESOLVE_OK)
        status = fesolve_run(job, NULL, 0, 0);
    if (status == FESOLVE_OK)
        status = fesolve_read(job, "/sweep/torque", &torque);
    if (status == FESOLVE_OK)
        printf("%g mm: %.6f N m\n", gap, torque.values[0]);
    return status;
}

int main(void) {
    fesolve_job *job = fesolve_create();
    if (!job)
        return FESOLVE_SYSTEM;
    fesolve_status status = fesolve_load(job, "srm_6_4");
    if (status == FESOLVE_OK)
        status = fesolve_set(job, "sweep={angles: [70]}");
    for (int tenths = 3; tenths <= 5 && status == FESOLVE_OK; tenths++)
        status = print_torque(job, tenths / 10.0);
    if (status != FESOLVE_OK)
        fprintf(stderr, "%s\n", fesolve_message(job));
    fesolve_free(job);
    return (int)status;
}
