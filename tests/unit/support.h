/* What every unit test needs: cmocka, a scope for each test, and a few assertions. */
#pragma once

#include "core/scope.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static inline int open_scope(void **state) {
    *state = scope_create(NULL);
    return *state ? 0 : 1;
}

static inline int close_scope(void **state) {
    scope_close(*state);
    return 0;
}

/* The test finds its Scope in *state. */
#define SCOPED_TEST(test) cmocka_unit_test_setup_teardown(test, open_scope, close_scope)

/* fail_msg never returns; abort tells the analyser so. */
#define require(condition, ...)                                                                    \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fail_msg(__VA_ARGS__);                                                                 \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

#define assert_ok(scope, call) require((call) == STATUS_OK, "%s", scope_message(scope))

#define assert_refused(scope, call, words)                                                         \
    require((call) == STATUS_INPUT && strstr(scope_message(scope), (words)),                       \
            "expected a refusal with '%s', got '%s'", (words), scope_message(scope))

#define assert_near(value, expected, tolerance)                                                    \
    require(fabs((value) - (expected)) <= (tolerance), "%.12g is not within %.3g of %.12g",        \
            (double)(value), (double)(tolerance), (double)(expected))

/* Seeded, the same on every machine, and uniform in [0, 1). */
static inline double next_random(uint64_t *seed) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (double)(*seed >> 11) / 9007199254740992.0;
}
