#include "validation/suite.h"

#include <string.h>

static bool answers_to(const Topic *topic, const Benchmark *benchmark, const char *name) {
    return strcmp(name, topic->name) == 0 || strcmp(name, benchmark->name) == 0;
}

static Status check_name(Scope *scope, const char *name, bool quick_only) {
    Nearest nearest = {.word = name};
    bool known = false;
    for (const Topic *const *topic = TOPICS; *topic; topic++) {
        nearest_offer(&nearest, (*topic)->name);
        for (const Benchmark *const *each = (*topic)->benchmarks; *each; each++) {
            nearest_offer(&nearest, (*each)->name);
            if (!answers_to(*topic, *each, name))
                continue;
            if ((*each)->quick || !quick_only)
                return STATUS_OK;
            known = true;
        }
    }
    if (known)
        return FAIL(scope, STATUS_INPUT, "'%s' has no quick benchmark; leave out --quick", name);
    return FAIL(scope, STATUS_INPUT,
                "there is no benchmark '%s'%s; `fesolve validate --list` names them", name,
                nearest.hint);
}

Status suite_select(Scope *scope, Names names, bool quick_only, Suite *suite) {
    *suite = (Suite){0};
    for (int i = 0; i < names.count; i++)
        TRY(check_name(scope, names.values[i], quick_only));
    for (const Topic *const *topic = TOPICS; *topic; topic++)
        for (const Benchmark *const *each = (*topic)->benchmarks; *each; each++) {
            bool named = names.count == 0;
            for (int i = 0; i < names.count; i++)
                named = named || answers_to(*topic, *each, names.values[i]);
            if (!named || (quick_only && !(*each)->quick))
                continue;
            RESIZE(scope, suite->benchmarks, suite->count + 1);
            suite->benchmarks[suite->count++] = **each;
        }
    return STATUS_OK;
}

Status suite_run(const Suite *suite, Validation *validation) {
    for (int i = 0; i < suite->count; i++) {
        if (!scope_progress(validation->scope, 0, 0))
            return FAIL(validation->scope, STATUS_CANCELLED, "interrupted");
        scope_note(validation->scope, "%d of %d: %s", i + 1, suite->count,
                   suite->benchmarks[i].name);
        TRY(benchmark_run(&suite->benchmarks[i], validation));
    }
    return STATUS_OK;
}
