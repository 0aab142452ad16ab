#include "postproc/winding_tables.h"

#include "core/complex_numbers.h"
#include "core/constants.h"
#include "postproc/table_filling.h"

#include <math.h>

static const double ROUNDING = 1e-9;

static Status can_be_wound(Scope *scope, const WindingSpec *spec, bool *is_possible) {
    Winding winding;
    const Status status = winding_create(scope, spec, &winding);
    *is_possible = status == STATUS_OK;
    return status == STATUS_INPUT ? STATUS_OK : status;
}

Status winding_facts(Scope *scope, const WindingSpec *spec, const Winding *winding,
                     WindingFacts *facts) {
    const int poles = 2 * winding->pole_pairs;
    *facts = (WindingFacts){.factor = NAN, .cogging_period = NAN};
    for (int count = 1; count <= winding->slots; count++)
        for (int sign = -1; sign <= 1; sign += 2) {
            const bool suits_rotor =
                poles == 0 || (poles % count == 0 && (poles / count % 2 ? -1 : 1) == sign);
            if (!suits_rotor || !winding_repeats(winding, count, sign))
                continue;
            facts->periodicity = sign > 0 ? count : facts->periodicity;
            facts->sector_count = count;
            facts->sector_sign = sign;
        }
    if (poles > 0) {
        facts->factor = cabs(winding_phasor(winding, 0, winding->pole_pairs));
        facts->cogging_period = 360.0 * gcd(winding->slots, poles) / winding->slots / poles;
    }
    if (!winding->lags)
        return STATUS_OK;
    WindingSpec other = *spec;
    other.layers = 1;
    TRY(can_be_wound(scope, &other, &facts->single_layer));
    other.phases = 3;
    other.sets = 2;
    other.shift = 30;
    for (other.layers = 1; other.layers <= 2; other.layers++)
        TRY(can_be_wound(scope, &other, &facts->six_phase[other.layers - 1]));
    return STATUS_OK;
}

Status winding_list_layout(const Winding *winding, Sheet *sheet) {
    sheet_column(sheet, "slot", NULL);
    for (int layer = 0; layer < winding->layers; layer++)
        TRY(table_column(sheet, NULL, "layer_%d", layer + 1));
    for (int slot = 0; slot < winding->slots; slot++) {
        sheet_number(sheet, slot);
        for (int layer = 0; layer < winding->layers; layer++) {
            WindingSide side = winding_side(winding, slot, layer);
            if (side.sign == 0 && winding->layers == 1)
                side = winding_side(winding, slot, 1);
            const char *name = "";
            if (side.sign != 0)
                TRY(text_format(sheet->scope, &name, "%s%c", winding->phases[side.phase],
                                side.sign > 0 ? '+' : '-'));
            sheet_text(sheet, name);
        }
    }
    return STATUS_OK;
}

/* A list of teeth gives no lags, so its phases follow one another in even steps. */
static double lag_of(const Winding *winding, int k) {
    return winding->lags ? winding->lags[k] * DEGREE : 2 * PI * k / winding->phase_count;
}

/* Z conductors with phasor c make a standing MMF wave of amplitude Z |c| / (π order): half of it
 * travels each way. */
void winding_list_orders(const Winding *winding, double turns, int last_order, Sheet *sheet) {
    sheet_column(sheet, "order", NULL);
    sheet_column(sheet, "winding_factor", NULL);
    sheet_column(sheet, "mmf_forward", "A");
    sheet_column(sheet, "mmf_backward", "A");
    for (int order = 1; order <= last_order; order++) {
        double complex forward = 0, backward = 0;
        for (int k = 0; k < winding->phase_count; k++) {
            const double complex wave = winding_phasor(winding, k, order) * turns *
                                        winding_coil_count(winding, k) / (PI * order);
            forward += wave * cexp(-I * lag_of(winding, k));
            backward += wave * cexp(I * lag_of(winding, k));
        }
        const double factor = cabs(winding_phasor(winding, 0, order)), least = ROUNDING * turns;
        if (factor > ROUNDING)
            TABLE_CELLS(sheet, order, factor, cabs(forward) > least ? cabs(forward) : 0,
                        cabs(backward) > least ? cabs(backward) : 0);
    }
}
