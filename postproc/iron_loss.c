/* Each harmonic in time of the field at a point loses what a sinusoid of its size would, with B²
 * the sum of the squares along the two axes (Barcaro, eqs 5.2 to 5.7). */
#include "postproc/losses.h"

#include "core/case_keys.h"
#include "core/constants.h"
#include "postproc/fft.h"
#include "postproc/table_filling.h"

#include <math.h>

enum { SHOWN_ORDERS = 12 };
static const double USUAL_DENSITY = 7650; /* kg/m³ */
/* More of the loss than this in the upper half of the orders means that the waveform is too coarse.
 */
static const double UNRESOLVED = 0.1;

typedef struct {
    double mass, watts[LOSS_KINDS];
} Tally;

typedef struct {
    LossInput *input;
    LossLaw *laws;    /* for each of the case's materials */
    Tally *regions;   /* for each region, of the stator and then of the rotor */
    Tally *orders[2]; /* for each body, by its own harmonics */
} IronLoss;

static double sum_of(const Tally *tally) {
    return tally->watts[LOSS_HYSTERESIS] + tally->watts[LOSS_EDDY] + tally->watts[LOSS_EXCESS];
}

/* Of a region of iron, or -1. */
static int material_of(const LossInput *input, int region) {
    const RegionSpec *regions = input->spec.regions.values;
    return input->result->layout.mesh.region_kind[region] == REGION_IRON
               ? regions[region].material_index
               : -1;
}

static Status read_steel(Scope *scope, const char *steel, MaterialSpec *material) {
    Text yaml = {.scope = scope};
    const char *text;
    Node *node;
    text_add(&yaml, "{mu_r: 1, loss: {table: ");
    text_add_quoted(&yaml, steel);
    text_add(&yaml, "}}");
    TRY(text_finish(&yaml, &text));
    TRY(node_parse(scope, "--steel", text, &node));
    node->key = "steel";
    TRY(schema_read(scope, node, MATERIAL_KEYS, material));
    return case_resolve_material(scope, material);
}

static Status find_laws(IronLoss *loss, const char *steel, Sheet *sheet) {
    const LossInput *input = loss->input;
    const MaterialSpec *materials = input->spec.materials.values;
    const double hertz = input->rpm / 60 *
                         (input->result->layout.cycles > 0 ? input->result->layout.cycles
                                                           : input->bodies[BODY_STATOR].repeats);
    MaterialSpec given = {0};
    NEW(input->scope, loss->laws, input->spec.materials.count);
    if (steel)
        TRY(read_steel(input->scope, steel, &given));
    for (int i = 0; i < input->spec.materials.count; i++) {
        LossLaw *law = &loss->laws[i];
        bool is_used = false;
        for (int region = 0; region < input->spec.regions.count; region++)
            is_used = is_used || material_of(input, region) == i;
        given.density = materials[i].density;
        if (is_used)
            TRY(loss_law_of(input->scope, steel ? &given : &materials[i], hertz, law));
        if (is_used && !law->is_known)
            scope_warn(input->scope,
                       "material '%s' has no loss data, so there is no total; give it a loss key, "
                       "or use --steel",
                       materials[i].node->key);
        if (!law->is_known)
            continue;
        if (isnan(law->density))
            scope_warn(input->scope, "material '%s' has no density, so %g kg/m³ is taken",
                       materials[i].node->key, USUAL_DENSITY);
        law->density = isnan(law->density) ? USUAL_DENSITY : law->density;
        sheet_text(sheet, materials[i].node->key);
        table_numbers(sheet, law->coefficients, LOSS_KINDS);
        TABLE_CELLS(sheet, law->density, law->fitted_hertz, 100 * law->error);
    }
    return STATUS_OK;
}

typedef struct {
    Fft *fft;
    double *samples, *squares;
    double complex *amplitudes;
} Spectrum;

static void find_squares(const History *history, Spectrum *spectrum) {
    for (int axis = 0; axis < 2; axis++) {
        for (int i = 0; i < history->count; i++)
            spectrum->samples[i] = axis ? history->values[i].tangential : history->values[i].radial;
        fft_analyse(spectrum->fft, spectrum->samples, spectrum->amplitudes);
        for (int h = 1; h <= history->count / 2; h++)
            spectrum->squares[h] = (axis ? spectrum->squares[h] : 0) +
                                   creal(spectrum->amplitudes[h] * conj(spectrum->amplitudes[h]));
    }
}

/* The steel is a part `fill` of the stack, and carries all of its flux. */
static void add_triangle(IronLoss *loss, int t, History *history, Spectrum *spectrum) {
    const ResultLayout *layout = &loss->input->result->layout;
    const int region = layout->mesh.region[t], material = material_of(loss->input, region);
    const double fill = ((const MaterialSpec *)loss->input->spec.materials.values)[material].fill;
    const LossLaw *law = &loss->laws[material];
    const Triangle triangle = result_mesh_triangle(&layout->mesh, t);
    const Quadrature rule = triangle_quadrature(triangle.node_count == 6 ? 2 : 1);
    Tally *tally = &loss->regions[2 * region + history->body];
    for (const QuadraturePoint *point = rule.points; point < rule.points + rule.count; point++) {
        const double mass = law->density * fill * layout->depth * layout->sector_count *
                            point->weight *
                            triangle_evaluate(&triangle, point->u, point->v).jacobian;
        tally->mass += mass;
        history_follow(history, t, point->u, point->v);
        find_squares(history, spectrum);
        for (int h = 1; h <= history->count / 2; h++) {
            double terms[LOSS_KINDS];
            loss_terms(h * history->repeats * loss->input->rpm / 60,
                       sqrt(spectrum->squares[h]) / fill, terms);
            for (int kind = 0; kind < LOSS_KINDS; kind++) {
                tally->watts[kind] += mass * law->coefficients[kind] * terms[kind];
                loss->orders[history->body][h].watts[kind] +=
                    mass * law->coefficients[kind] * terms[kind];
            }
        }
    }
}

static Status add_body(IronLoss *loss, Body body) {
    Scope *scope = loss->input->scope;
    const ResultMesh *mesh = &loss->input->result->layout.mesh;
    History *history = &loss->input->bodies[body];
    Spectrum spectrum;
    TRY(fft_create(scope, history->count, &spectrum.fft));
    NEW(scope, spectrum.samples, history->count);
    NEW(scope, spectrum.squares, history->count / 2 + 1);
    NEW(scope, spectrum.amplitudes, history->count / 2 + 1);
    NEW(scope, loss->orders[body], history->count / 2 + 1);
    for (int t = 0; t < mesh->triangle_count; t++) {
        const int material = material_of(loss->input, mesh->region[t]);
        if (mesh->rotor[t] == (int)body && material >= 0 && loss->laws[material].is_known)
            add_triangle(loss, t, history, &spectrum);
    }
    if (history->is_uneven)
        scope_warn(scope,
                   "the %s's mesh is not symmetric, and joining its parts into one waveform adds "
                   "false loss; solve a mechanical cycle without regeneration",
                   body ? "rotor" : "stator");
    return STATUS_OK;
}

static double list_regions(const IronLoss *loss, Sheet *sheet) {
    const ResultMesh *mesh = &loss->input->result->layout.mesh;
    double total = 0;
    for (int i = 0; i < 2 * mesh->region_count; i++) {
        const Tally *tally = &loss->regions[i];
        const int material = material_of(loss->input, i / 2);
        total += material >= 0 && !loss->laws[material].is_known ? NAN : sum_of(tally);
        if (tally->mass == 0)
            continue;
        sheet_text(sheet, mesh->region_name[i / 2]);
        sheet_text(sheet, i % 2 ? "rotor" : "stator");
        TABLE_CELLS(sheet, tally->mass, tally->watts[0], tally->watts[1], tally->watts[2],
                    sum_of(tally));
    }
    return total;
}

static Status list_orders(const IronLoss *loss, Document *document) {
    Sheet *sheet;
    Chart *chart;
    double total = 0, unresolved = 0;
    TRY(document_long_table(
        document, "harmonics", NULL,
        "body, order, frequency (Hz), hysteresis (W), eddy (W), excess (W), loss (W)", &sheet));
    TRY(document_chart(document,
                       (Chart){.name = "loss_by_order",
                               .caption = "Iron loss by harmonic, each body in its own frame",
                               .x_label = "Order (cycles per revolution)",
                               .y_label = "Loss (W)"},
                       &chart));
    for (Body body = BODY_STATOR; body <= BODY_ROTOR; body++) {
        const History *history = &loss->input->bodies[body];
        double peak = 0;
        for (int h = 1; h <= history->count / 2; h++)
            peak = fmax(peak, sum_of(&loss->orders[body][h]));
        chart_trace(chart, TRACE_BARS, "%s", body ? "rotor" : "stator");
        for (int h = 1, shown = 0; h <= history->count / 2; h++) {
            const Tally *tally = &loss->orders[body][h];
            total += sum_of(tally);
            unresolved += h > history->count / 4 ? sum_of(tally) : 0;
            if (sum_of(tally) <= 1e-9 * peak)
                continue;
            sheet_text(sheet, body ? "rotor" : "stator");
            TABLE_CELLS(sheet, h * history->repeats, h * history->repeats * loss->input->rpm / 60,
                        tally->watts[0], tally->watts[1], tally->watts[2], sum_of(tally));
            if (sum_of(tally) > peak / 100 && shown++ < SHOWN_ORDERS)
                chart_point(chart, h * history->repeats, sum_of(tally));
        }
    }
    if (unresolved > UNRESOLVED * total)
        scope_warn(
            loss->input->scope,
            "%.0f %% of the iron loss lies in the upper half of the orders, so it depends on the "
            "number of positions; "
            "solve more of them, or in place of square pulses use the currents of fesolve drive",
            100 * unresolved / total);
    return STATUS_OK;
}

Status iron_loss_add(LossInput *input, const char *steel, Document *document, double *watts) {
    IronLoss loss = {.input = input};
    Sheet *regions, *materials;
    TRY(document_table(document, "regions", "Iron loss",
                       "region, body, mass (kg), hysteresis (W), eddy (W), excess (W), loss (W)",
                       &regions));
    TRY(document_table(
        document, "materials", "Coefficients of f B², (f B)² and (f B)^1.5, for W/kg",
        "material, hysteresis, eddy, excess, density (kg/m^3), fitted_to (Hz), fit_error (%)",
        &materials));
    TRY(find_laws(&loss, steel, materials));
    NEW(input->scope, loss.regions, 2 * input->result->layout.mesh.region_count);
    TRY(add_body(&loss, BODY_STATOR));
    TRY(add_body(&loss, BODY_ROTOR));
    *watts = list_regions(&loss, regions);
    return list_orders(&loss, document);
}
