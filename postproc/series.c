#include "postproc/series.h"

#include "core/constants.h"
#include "postproc/gap_series.h"
#include "postproc/period.h"

#include <math.h>
#include <string.h>

/* Higher orders come from the tooth corners, where no two meshes agree. */
enum { SPECTRUM_ORDERS = 50 };

const char *series_unit(Quantity quantity) {
    static const char *const UNITS[] = {"N m", "Wb", "T", "T", "N m"};
    return UNITS[quantity];
}

Status series_add(Scope *scope, const Result *reference, Names wanted, Series series,
                  SeriesList *list) {
    static const char *const NAMES[] = {"torque", "flux_linkage", "br", "bt", "mean_torque"};
    const bool has_phase = series.quantity == QUANTITY_FLUX_LINKAGE;
    TRY(text_format(scope, &series.name, "%s%s%s%s", NAMES[series.quantity], has_phase ? "_" : "",
                    has_phase ? reference->layout.phases[series.phase] : "",
                    series.axis == AXIS_ORDER ? "_spectrum" : ""));
    bool is_wanted = wanted.count == 0;
    for (int i = 0; i < wanted.count; i++)
        is_wanted |= strcmp(wanted.values[i], series.name) == 0 ||
                     (has_phase && strcmp(wanted.values[i], NAMES[series.quantity]) == 0);
    if (!is_wanted || series.curve.count == 0)
        return STATUS_OK;
    if (list->count % 256 == 0)
        RESIZE(scope, list->values, list->count + 256);
    list->values[list->count++] = series;
    return STATUS_OK;
}

Status series_over_angle(Scope *scope, const Result *result, const double *values, int stride,
                         Curve *curve) {
    int *order;
    TRY(period_sort(scope, result->angle, result->layout.position_count, &order));
    TRY(curve_create(scope, result->layout.position_count, curve));
    for (int i = 0; i < result->layout.position_count; i++)
        if (i == 0 || result->angle[order[i]] > result->angle[order[i - 1]])
            curve_add(curve, result->angle[order[i]], values[order[i] * stride]);
    return STATUS_OK;
}

static Status add_flux_linkages(Scope *scope, const Result *reference, const Result *other,
                                Names wanted, SeriesList *list) {
    for (int k = 0; k < other->layout.phase_count; k++) {
        Series series = {.quantity = QUANTITY_FLUX_LINKAGE, .angle = NAN};
        while (series.phase < reference->layout.phase_count &&
               strcmp(reference->layout.phases[series.phase], other->layout.phases[k]) != 0)
            series.phase++;
        if (series.phase == reference->layout.phase_count) {
            scope_warn(scope, "%s has no phase %s, so its flux linkage is not compared",
                       reference->path, other->layout.phases[k]);
            continue;
        }
        TRY(series_over_angle(scope, other, &other->flux_linkage[k], other->layout.phase_count,
                              &series.curve));
        TRY(series_add(scope, reference, wanted, series, list));
    }
    return STATUS_OK;
}

static Status add_gap_field(Scope *scope, const Result *reference, const Result *other,
                            Names wanted, Series series, SeriesList *list) {
    const bool is_radial = series.quantity == QUANTITY_BR, is_spectrum = series.axis == AXIS_ORDER;
    const int samples = other->layout.sample_count,
              count = is_spectrum ? min_int(SPECTRUM_ORDERS, other->layout.order_count) : samples;
    GapSeries gap;
    TRY(gap_series_create(scope, &other->layout, &gap));
    series.curve.count = count;
    NEW(scope, series.curve.x, count);
    for (int i = 0; i < count; i++)
        series.curve.x[i] = is_spectrum ? i + 1 : 360.0 * i / samples;
    for (int position = 0; position < other->layout.position_count; position++) {
        series.angle = other->angle[position];
        series.curve.y = &(is_radial ? other->br : other->bt)[(size_t)position * (size_t)samples];
        if (is_spectrum) {
            gap_series_load(&gap, other, position);
            NEW(scope, series.curve.y, count);
            for (int i = 0; i < count; i++)
                series.curve.y[i] = cabs((is_radial ? gap.br : gap.bt)[i + 1]);
        }
        TRY(series_add(scope, reference, wanted, series, list));
    }
    return STATUS_OK;
}

Status series_of_result(Scope *scope, const Result *reference, const Result *other, Names wanted,
                        SeriesList *list) {
    const bool have_bands = reference->layout.sample_count && other->layout.sample_count;
    *list = (SeriesList){.path = other->path};
    if (have_bands) {
        Series torque = {.quantity = QUANTITY_TORQUE, .angle = NAN};
        TRY(series_over_angle(scope, other, other->torque, 1, &torque.curve));
        TRY(series_add(scope, reference, wanted, torque, list));
    } else if (reference->layout.sample_count || other->layout.sample_count) {
        scope_warn(scope, "only one result has a band, so torque and gap field are not compared");
    }
    TRY(add_flux_linkages(scope, reference, other, wanted, list));
    static const Series FIELDS[] = {{.quantity = QUANTITY_BR, .axis = AXIS_ORDER},
                                    {.quantity = QUANTITY_BT, .axis = AXIS_ORDER},
                                    {.quantity = QUANTITY_BR, .axis = AXIS_THETA},
                                    {.quantity = QUANTITY_BT, .axis = AXIS_THETA}};
    for (int i = 0; have_bands && i < (wanted.count ? COUNT_OF(FIELDS) : 1); i++)
        TRY(add_gap_field(scope, reference, other, wanted, FIELDS[i], list));
    if (have_bands && fabs(other->layout.radius / reference->layout.radius - 1) > 1e-6)
        scope_note(scope, "the gap fields are at different radii, %.5g and %.5g mm",
                   1000 * reference->layout.radius, 1000 * other->layout.radius);
    return STATUS_OK;
}
