#include "solver/winding.h"

#include "core/complex_numbers.h"
#include "core/constants.h"
#include "solver/winding_star.h"

#include <string.h>

WindingSide winding_side(const Winding *winding, int slot, int layer) {
    const WindingSide coil = winding->coils[modulo(slot + layer * winding->pitch, winding->slots)];
    return (WindingSide){coil.phase, layer == 0 ? coil.sign : -coil.sign};
}

int winding_coil_count(const Winding *winding, int phase) {
    int count = 0;
    for (int c = 0; c < winding->slots; c++)
        count += winding->coils[c].sign != 0 && winding->coils[c].phase == phase;
    return count;
}

double complex winding_phasor(const Winding *winding, int phase, int order) {
    double complex sum = 0;
    for (int slot = 0; slot < winding->slots; slot++)
        for (int layer = 0; layer < 2; layer++) {
            const WindingSide side = winding_side(winding, slot, layer);
            if (side.phase == phase)
                sum += side.sign * cexp(I * 2 * PI * order * (slot + 0.5) / winding->slots);
        }
    return sum / max_int(2 * winding_coil_count(winding, phase), 1);
}

/* What fills a layer. Where a single layer's coil returns makes no difference to the field. */
static WindingSide filling(const Winding *winding, int slot, int layer) {
    const WindingSide side = winding_side(winding, slot, layer);
    return side.sign == 0 && winding->layers == 1 ? winding_side(winding, slot, 1 - layer) : side;
}

bool winding_repeats(const Winding *winding, int count, int sign) {
    if (winding->slots % count != 0)
        return false;
    for (int slot = 0; slot < winding->slots; slot++)
        for (int layer = 0; layer < 2; layer++) {
            const WindingSide here = filling(winding, slot, layer),
                              there = filling(winding, slot + winding->slots / count, layer);
            if (there.sign != sign * here.sign || (here.sign != 0 && there.phase != here.phase))
                return false;
        }
    return true;
}

/* A side's voltage, as an angle in steps of 180 / slots electrical degrees. */
static int spoke_of(const Winding *winding, int slot, WindingSide side) {
    return (2 * winding->pole_pairs * slot + (side.sign < 0) * winding->slots) %
           (2 * winding->slots);
}

/* Each path takes an equal share of the phase's coils on each spoke of the star. */
int winding_most_paths(const Winding *winding) {
    int most = 0;
    for (int c = 0; c < winding->slots; c++) {
        const WindingSide coil = filling(winding, c, 0);
        if (coil.sign == 0)
            continue;
        int alike = 0;
        for (int other = 0; other < winding->slots; other++) {
            const WindingSide side = filling(winding, other, 0);
            alike += side.sign != 0 && side.phase == coil.phase &&
                     (winding->pole_pairs == 0 ||
                      spoke_of(winding, other, side) == spoke_of(winding, c, coil));
        }
        most = gcd(gcd(most, alike), winding_coil_count(winding, coil.phase));
    }
    return most;
}

static Status read_tooth(Scope *scope, const char *text, Winding *winding, WindingSide *coil) {
    if (strcmp(text, "0") == 0)
        return STATUS_OK;
    const char *name = text + (text[0] == '-' || text[0] == '+');
    if (name[0] == '\0' || strchr("+- ", name[0]) || strcmp(name, "0") == 0)
        return FAIL(scope, STATUS_INPUT, "'%s' is no tooth's coil; write A, -A, or 0 for none",
                    text);
    coil->sign = text[0] == '-' ? -1 : 1;
    while (coil->phase < winding->phase_count && strcmp(winding->phases[coil->phase], name) != 0)
        coil->phase++;
    if (coil->phase == winding->phase_count)
        winding->phases[winding->phase_count++] = name;
    return STATUS_OK;
}

static Status wind_teeth(Scope *scope, const Names *teeth, Winding *winding) {
    winding->pitch = 1;
    NEW(scope, winding->phases, teeth->count);
    for (int c = 0; c < winding->slots; c++)
        TRY(read_tooth(scope, teeth->values[c % teeth->count], winding, &winding->coils[c]));
    if (winding->phase_count == 0)
        return FAIL(scope, STATUS_INPUT, "no tooth has a coil");
    for (int slot = 0; slot < winding->slots && winding->layers == 1; slot++)
        if (winding_side(winding, slot, 0).sign != 0 && winding_side(winding, slot, 1).sign != 0)
            return FAIL(scope, STATUS_INPUT,
                        "teeth %d and %d both have a coil, so the slot between them needs 2 layers",
                        slot, (slot + 1) % winding->slots);
    return STATUS_OK;
}

Status winding_create(Scope *scope, const WindingSpec *spec, Winding *winding) {
    *winding =
        (Winding){.slots = spec->slots, .layers = spec->layers, .pole_pairs = spec->poles / 2};
    if (spec->slots < 2)
        return FAIL(scope, STATUS_INPUT, "a winding needs 2 slots or more");
    NEW(scope, winding->coils, spec->slots);
    return spec->teeth.values ? wind_teeth(scope, &spec->teeth, winding)
                              : winding_from_star(scope, spec, winding);
}
