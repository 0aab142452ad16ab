/* The mean flux density across a stator tooth, halfway up it, and Barcaro's iron loss factor
 * Σ B(h)² h² (eq. 5.7). The flux is the difference of the potential between the tooth's flanks. */
#include "postproc/losses.h"

#include "core/constants.h"
#include "postproc/fft.h"
#include "postproc/table_filling.h"

#include <math.h>

enum { RADII = 60, ANGLES = 1440, BISECTIONS = 24 };

static Location locate(const History *stator, double radius, double radians) {
    return locator_find_in_sectors(&stator->locator, stator->result->layout.sector_count,
                                   point_rotate((Point){radius, 0}, radians));
}

static bool is_iron(const History *stator, double radius, double radians) {
    const ResultMesh *mesh = &stator->result->layout.mesh;
    const int t = locate(stator, radius, radians).triangle;
    return t >= 0 && mesh->region_kind[mesh->region[t]] == REGION_IRON;
}

/* Off any line of symmetry, where a point could fall between two triangles. */
static double step_angle(int step) {
    return 2 * PI * (step + 0.37) / ANGLES;
}

/* The middle of the radii at which a circle meets both iron and slots; NaN if there is none. */
static double find_radius(const History *stator) {
    const ResultLayout *layout = &stator->result->layout;
    const bool is_outside = layout->stator_radius > layout->rotor_radius;
    double far = 0, first = NAN, last = NAN;
    for (int i = 0; i < layout->mesh.node_count && is_outside; i++)
        far = fmax(far, point_radius(((const Point *)layout->mesh.nodes)[i]));
    for (int i = 0; i < RADII; i++) {
        const double radius =
            layout->stator_radius + (far - layout->stator_radius) * (i + 0.5) / RADII;
        int iron = 0;
        for (int step = 0; step < ANGLES; step += 7)
            iron += is_iron(stator, radius, step_angle(step));
        const bool is_toothed = iron > 0 && iron <= ANGLES / 7;
        if (!is_toothed && iron > 0 && !isnan(first))
            break;
        first = is_toothed && isnan(first) ? radius : first;
        last = is_toothed ? radius : last;
    }
    return (first + last) / 2;
}

/* The last iron on the way round from a step that is in a tooth; NaN if the iron never ends. */
static double find_flank(const History *stator, double radius, int step, int direction) {
    for (const int start = step; is_iron(stator, radius, step_angle(step + direction));
         step += direction)
        if ((step - start) * direction > ANGLES)
            return NAN;
    double inside = step_angle(step), outside = step_angle(step + direction);
    for (int i = 0; i < BISECTIONS; i++) {
        const double middle = (inside + outside) / 2;
        *(is_iron(stator, radius, middle) ? &inside : &outside) = middle;
    }
    return inside;
}

static Status add_spectrum(const LossInput *input, const double *waveform, Document *document) {
    const History *stator = &input->bodies[BODY_STATOR];
    const double cycles =
        input->result->layout.cycles > 0 && input->spec.excitation.type != EXCITATION_DC
            ? input->result->layout.cycles
            : stator->repeats;
    double complex *amplitudes;
    double factor = 0;
    Fft *fft;
    Sheet *sheet;
    NEW(input->scope, amplitudes, stator->count / 2 + 1);
    TRY(fft_create(input->scope, stator->count, &fft));
    fft_analyse(fft, waveform, amplitudes);
    TRY(document_long_table(document, "tooth_harmonics", NULL,
                            "order, electrical_order, flux_density (T), loss_factor (T^2)",
                            &sheet));
    for (int h = 0; h <= stator->count / 2; h++) {
        const double electrical = h * stator->repeats / cycles,
                     part = pow(cabs(amplitudes[h]) * electrical, 2);
        factor += part;
        TABLE_CELLS(sheet, h * stator->repeats, electrical, cabs(amplitudes[h]), part);
    }
    document_fact(document, "tooth_loss_factor", "T^2", factor);
    return STATUS_OK;
}

Status tooth_flux_add(LossInput *input, Document *document) {
    History *stator = &input->bodies[BODY_STATOR];
    const double radius = find_radius(stator);
    int step = 0;
    while (!isnan(radius) && step <= ANGLES / 2 && !is_iron(stator, radius, step_angle(step)))
        step = step > 0 ? -step : 1 - step;
    if (isnan(radius) || step > ANGLES / 2)
        return STATUS_OK;
    const double flanks[2] = {find_flank(stator, radius, step, -1),
                              find_flank(stator, radius, step, 1)};
    const double width = 2 * radius * sin((flanks[1] - flanks[0]) / 2);
    double *waveform, peak = 0;
    Sheet *sheet;
    Chart *chart;
    if (!(width > 0))
        return STATUS_OK;
    NEW(input->scope, waveform, stator->count);
    for (int side = 0; side < 2; side++) {
        const Location at = locate(stator, radius, flanks[side]);
        const int sign = (side ? 1 : -1) * (at.sector % 2 ? input->result->layout.sector_sign : 1);
        history_follow(stator, at.triangle, at.u, at.v);
        for (int i = 0; i < stator->count; i++)
            waveform[i] += sign * stator->values[i].potential / width;
    }
    TRY(document_long_table(document, "tooth", NULL, "angle (deg), flux_density (T), flux (Wb)",
                            &sheet));
    for (int i = 0; i < stator->count; i++) {
        TABLE_CELLS(sheet, input->period.first + 360.0 * i / (stator->repeats * stator->count),
                    waveform[i], waveform[i] * width * input->result->layout.depth);
        peak = fmax(peak, fabs(waveform[i]));
    }
    document_fact(document, "tooth_angle", "deg",
                  round(1e3 * (flanks[0] + flanks[1]) / 2 / DEGREE) / 1e3);
    document_fact(document, "tooth_radius", "m", radius);
    document_fact(document, "tooth_peak_b", "T", peak);
    TRY(document_chart(document,
                       (Chart){.name = "tooth_flux",
                               .caption = "Outward flux density in a stator tooth",
                               .x_label = "Rotor angle (°)",
                               .y_label = "Flux density (T)"},
                       &chart));
    chart_columns(chart, TRACE_LINE, NULL, sheet, "angle", "flux_density");
    return add_spectrum(input, waveform, document);
}
