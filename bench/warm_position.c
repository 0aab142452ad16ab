/* warm_position MODEL [KEY=VALUE]...
 * Prints the seconds of one numeric factorisation, and the mean seconds of a warm position. */
#include "analysis/load.h"
#include "analysis/sweep.h"
#include "core/process.h"

#include <stdio.h>

enum { REPEATS = 20 };

typedef struct {
    double factorisation, first_done, last_done;
} Times;

static Status time_factorisation(void *user, int index, Newton *newton) {
    Times *times = user;
    if (index > 0)
        return STATUS_OK;
    const double start = clock_seconds();
    for (int i = 0; i < REPEATS; i++)
        TRY(tangent_factor(&newton->tangent));
    times->first_done = clock_seconds();
    times->factorisation = (times->first_done - start) / REPEATS;
    return STATUS_OK;
}

static Status note_time(Scope *scope, void *user, int index, const Position *position) {
    (void)scope, (void)index, (void)position;
    ((Times *)user)->last_done = clock_seconds();
    return STATUS_OK;
}

static Status measure(Scope *scope, const char *model, Names assignments) {
    Node *tree;
    Machine *machine;
    Times times = {0};
    TRY(load_case_tree(scope, model, assignments, &tree));
    TRY(machine_load(scope, tree, &machine));
    const Numbers angles = machine->spec.sweep.angles;
    TRY(sweep_solve(scope, machine,
                    &(Sweep){.count = angles.count,
                             .angles = angles.values,
                             .threads = 1,
                             .examine = time_factorisation,
                             .receive = note_time,
                             .user = &times}));
    printf("%g %g\n", times.factorisation,
           (times.last_done - times.first_done) / (angles.count - 1));
    return STATUS_OK;
}

int main(int argc, const char **argv) {
    Scope *scope = argc > 1 ? scope_create(NULL) : NULL;
    if (!scope)
        return STATUS_INPUT;
    const Status status = measure(scope, argv[1], (Names){argv + 2, argc - 2});
    fputs(scope_message(scope), stderr);
    scope_close(scope);
    return (int)status;
}
