/* Physical and mathematical constants, and small helpers used everywhere. */
#pragma once

#define PI 3.14159265358979323846
#define MU0 (4e-7 * PI)   /* H/m */
#define DEGREE (PI / 180) /* rad */

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

static inline int min_int(int a, int b) {
    return a < b ? a : b;
}

static inline int max_int(int a, int b) {
    return a > b ? a : b;
}

/* The remainder in [0, divisor), for a negative value too. */
static inline int modulo(int value, int divisor) {
    const int rest = value % divisor;
    return rest < 0 ? rest + divisor : rest;
}

static inline int gcd(int a, int b) {
    while (b != 0) {
        const int rest = a % b;
        a = b;
        b = rest;
    }
    return a < 0 ? -a : a;
}
