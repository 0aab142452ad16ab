#include "postproc/losses.h"

#include "core/constants.h"
#include "postproc/average.h"

#include <math.h>

static bool has_kind(const ResultMesh *mesh, RegionKind kind) {
    for (int t = 0; t < mesh->triangle_count; t++)
        if (mesh->region_kind[mesh->region[t]] == (int)kind)
            return true;
    return false;
}

static Status prepare(LossInput *input) {
    const ResultLayout *layout = &input->result->layout;
    const size_t nodes = (size_t)layout->mesh.node_count;
    Scope *scope = input->scope;
    Node *tree;
    double *potentials;
    TRY(period_look_for(scope, input->result, &input->period, &input->no_period));
    TRY(node_parse(scope, "/input/case", layout->case_yaml, &tree));
    TRY(case_restore(scope, tree, layout->files, layout->file_count, &input->spec));
    if (input->spec.regions.count != layout->mesh.region_count)
        return FAIL(scope, STATUS_INPUT,
                    "%s is damaged: its mesh and its case have different regions",
                    input->result->path);
    NEW(scope, potentials, (size_t)layout->field_count * nodes);
    for (int row = 0; row < layout->field_count; row++)
        TRY(result_read_potential(input->result, row, &potentials[(size_t)row * nodes]));
    for (Body body = BODY_STATOR; body <= BODY_ROTOR; body++)
        TRY(history_create(scope, input->result, &input->period, potentials, body,
                           &input->bodies[body]));
    return STATUS_OK;
}

static void add_balance(const LossInput *input, double iron, double resistance,
                        Document *document) {
    const Result *result = input->result;
    const Period *period = &input->period;
    const int m = result->layout.phase_count;
    double torque = 0, square = 0;
    for (int i = 0; i < period->count; i++) {
        torque += result->torque[period->position[i]] / period->count;
        for (int k = 0; k < m; k++)
            square += pow(result->current[period->position[i] * m + k], 2) / period->count;
    }
    const double copper = square > 0 ? resistance * square : 0, loss = iron + copper,
                 power = torque * input->rpm * 2 * PI / 60;
    document_fact(document, "iron_loss", "W", iron);
    document_fact(document, "copper_loss", "W", copper);
    document_fact(document, "total_loss", "W", loss);
    document_fact(document, "mean_torque", "N m", torque);
    document_fact(document, "mechanical_power", "W", power);
    document_fact(document, "efficiency_percent", "%",
                  square == 0 || isnan(loss)
                      ? NAN
                      : 100 * (power > 0 ? power / (power + loss) : fmax(1 + loss / power, 0)));
    if (isnan(copper))
        document_remark(
            document,
            "Give --resistance or machine.resistance for the copper loss and the efficiency.");
    document_remark(document, "Eddy currents in magnets, screens and conductors are left out: a "
                              "screen is ideal and has no loss.");
}

Status losses_describe(const Result *result, const LossOptions *options, Document *document) {
    const bool has_magnets = has_kind(&result->layout.mesh, REGION_MAGNET);
    LossInput input = {.scope = document->scope, .result = result, .rpm = options->rpm};
    double iron;
    TRY(prepare(&input));
    document->inputs = result->layout.case_yaml;
    if (input.no_period && !has_magnets)
        return FAIL(input.scope, STATUS_INPUT, "%s", input.no_period);
    if (input.no_period) {
        scope_warn(input.scope, "only the magnets' field is given, at the positions solved: %s",
                   input.no_period);
        return demagnetisation_add(&input, document);
    }
    document_fact(document, "speed", "r/min", input.rpm);
    TRY(iron_loss_add(&input, options->steel, document, &iron));
    add_balance(&input, iron,
                isnan(options->resistance) ? input.spec.machine.resistance : options->resistance,
                document);
    TRY(tooth_flux_add(&input, document));
    return has_magnets ? demagnetisation_add(&input, document) : STATUS_OK;
}
