/* Every key of a case, with its default and its line in docs/case.md. */
#include "core/case_keys.h"

#include "core/limits.h"

static const Key MESH_KEYS[] = {
    {KEY(MeshSpec, order, KEY_INTEGER), .fallback = "2", .range = RANGE_POSITIVE, .most = 2,
     .help = "2 for curved second-order triangles, 1 for first order"},
    {KEY(MeshSpec, scale, KEY_NUMBER), .fallback = "1", .range = RANGE_POSITIVE,
     .help = "multiplies every element size of a .geo"},
    {KEY(MeshSpec, estimate, KEY_BOOLEAN), .fallback = "false",
     .help = "measure the discretisation error, as --estimate does"},
    {KEY(MeshSpec, accuracy, KEY_TEXT),
     .help = "refine until the error is this part of the peak, as in 0.3%"},
    {KEY(MeshSpec, max_unknowns, KEY_INTEGER), .fallback = "200000", .range = RANGE_POSITIVE,
     .most = LIMIT_UNKNOWNS / 8.0, .help = "refinement stops once it has passed this many"},
    {KEY(MeshSpec, time_limit, KEY_NUMBER), .fallback = "120", .range = RANGE_POSITIVE,
     .help = "seconds after which Gmsh is stopped"},
    {KEY(MeshSpec, check_size, KEY_BOOLEAN), .fallback = "true",
     .help = "false allows a model under 1 mm or over 30 m across"},
    {0}};

static const Key LOSS_KEYS[] = {
    {KEY(LossSpec, table, KEY_NODE), .help = "a loss table, or a bundled steel's name"},
    {KEY(LossSpec, hysteresis, KEY_NUMBER), .range = RANGE_NOT_NEGATIVE,
     .help = "instead of a table: W/kg per f B²"},
    {KEY(LossSpec, eddy, KEY_NUMBER), .range = RANGE_NOT_NEGATIVE, .help = "W/kg per (f B)²"},
    {KEY(LossSpec, excess, KEY_NUMBER), .range = RANGE_NOT_NEGATIVE, .help = "W/kg per (f B)^1.5"},
    {0}};

const Key MATERIAL_KEYS[] = {
    {KEY(MaterialSpec, bh, KEY_NODE), .help = "a B-H table, or a bundled steel's name"},
    {KEY(MaterialSpec, columns, KEY_NAMES), .help = "what the table's columns hold, as in [B, H]"},
    {KEY(MaterialSpec, units, KEY_NAMES), .help = "their units, as in [kG, Oe]"},
    {KEY(MaterialSpec, mu_r, KEY_NUMBER), .range = RANGE_POSITIVE, .most = 1e9,
     .help = "relative permeability of a linear material, or a magnet's recoil permeability"},
    {KEY(MaterialSpec, br, KEY_NUMBER), .range = RANGE_NOT_NEGATIVE, .most = 10,
     .help = "a magnet's remanence, T"},
    {KEY(MaterialSpec, hc, KEY_NUMBER), .range = RANGE_NOT_NEGATIVE, .most = 1e7,
     .help = "instead of br: its coercivity, A/m"},
    {KEY(MaterialSpec, fill, KEY_NUMBER), .fallback = "1", .range = RANGE_POSITIVE, .most = 1,
     .help = "lamination fill f: the material gives f B + (1 − f) μ0 H"},
    {KEY(MaterialSpec, density, KEY_NUMBER), .range = RANGE_POSITIVE,
     .help = "kg/m³, for iron loss"},
    {KEY(MaterialSpec, loss, KEY_SECTION), .keys = LOSS_KEYS, .help = "iron loss data"},
    {0}};

static const Key REGION_KEYS[] = {
    {KEY(RegionSpec, material, KEY_TEXT), .fallback = "air",
     .help = "an entry of materials, a bundled steel, or air"},
    {KEY(RegionSpec, magnetisation, KEY_TEXT),
     .help = "radial_out, radial_in, an angle as drawn, or a linear expression in the polar angle "
             "such as theta+90"},
    {KEY(RegionSpec, phase, KEY_TEXT), .help = "the phase whose current flows here"},
    {KEY(RegionSpec, turns, KEY_NUMBER), .help = "signed conductors in the whole region as drawn"},
    {KEY(RegionSpec, current_density, KEY_NUMBER),
     .help = "a fixed current density along +z, A/m²"},
    {KEY(RegionSpec, screen, KEY_BOOLEAN),
     .help = "true for an ideal conductor: each piece excludes flux and carries no net current"},
    {0}};

const Key BOUNDARY_KEYS[] = {
    {KEY(BoundarySpec, potential, KEY_NUMBER), .fallback = "0", .help = "Wb/m"},
    {KEY(BoundarySpec, per_x, KEY_NUMBER), .fallback = "0", .help = "T"},
    {KEY(BoundarySpec, per_y, KEY_NUMBER), .fallback = "0", .help = "T"},
    {0}};

static const Key PERIODIC_KEYS[] = {
    {KEY(PeriodicSpec, curves, KEY_NAMES), .required = true, .help = "two physical curves"},
    {KEY(PeriodicSpec, sign, KEY_INTEGER), .required = true, .help = "1 periodic, -1 antiperiodic"},
    {0}};

static const Key BAND_KEYS[] = {
    {KEY(BandSpec, stator, KEY_NAMES), .required = true,
     .help = "the physical curve, or list of them, on the stator's side"},
    {KEY(BandSpec, rotor, KEY_NAMES), .required = true, .help = "the same on the rotor's side"},
    {KEY(BandSpec, offset, KEY_NUMBER), .fallback = "0",
     .help = "degrees that the rotor stands on from its drawing at rotor angle 0"},
    {0}};

static const Key SECTOR_KEYS[] = {
    {KEY(SectorSpec, count, KEY_INTEGER), .required = true, .range = RANGE_POSITIVE, .most = 1000,
     .help = "how many such sectors make the machine"},
    {KEY(SectorSpec, sign, KEY_INTEGER),
     .help = "1 periodic, -1 antiperiodic; required unless count is 1"},
    {0}};

static const Key MACHINE_KEYS[] = {
    {KEY(MachineSpec, stator_poles, KEY_INTEGER), .range = RANGE_POSITIVE, .most = 10000,
     .help = "stator poles or teeth"},
    {KEY(MachineSpec, rotor_poles, KEY_INTEGER), .range = RANGE_POSITIVE, .most = 10000,
     .help = "rotor poles, salient or magnetic"},
    {KEY(MachineSpec, paths, KEY_INTEGER), .fallback = "1", .range = RANGE_POSITIVE,
     .help = "parallel paths in each phase, which share its current equally"},
    {KEY(MachineSpec, resistance, KEY_NUMBER), .range = RANGE_NOT_NEGATIVE,
     .help = "Ω in each phase, for copper loss, maps and the drive"},
    {0}};

static const Key EXCITATION_KEYS[] = {
    {KEY(ExcitationSpec, type, KEY_CHOICE), .required = true, .choices = "dc|sine|pulse|table|dq",
     .help = "the waveform"},
    {KEY(ExcitationSpec, current, KEY_NODE), .help = "dc: amperes by phase, as in {A: 20}"},
    {KEY(ExcitationSpec, peak, KEY_NUMBER), .help = "sine, pulse: amperes"},
    {KEY(ExcitationSpec, cycles, KEY_NUMBER), .range = RANGE_POSITIVE,
     .help = "electrical cycles per revolution"},
    {KEY(ExcitationSpec, angle, KEY_NUMBER), .help = "sine: electrical degrees, 0 if left out"},
    {KEY(ExcitationSpec, start, KEY_NUMBER),
     .help = "pulse: the rotor angle where the first phase turns on"},
    {KEY(ExcitationSpec, stop, KEY_NUMBER), .help = "pulse: where it turns off"},
    {KEY(ExcitationSpec, id, KEY_NUMBER), .help = "dq: peak amperes on the d axis"},
    {KEY(ExcitationSpec, iq, KEY_NUMBER), .help = "dq: peak amperes on the q axis"},
    {KEY(ExcitationSpec, phases, KEY_NAMES),
     .help = "sine, pulse, dq: the phases that are fed, in sequence; all of them if left out"},
    {KEY(ExcitationSpec, lags, KEY_NUMBERS),
     .help = "each phase's lag in electrical degrees, in place of 360 k / m or the winding's own"},
    {KEY(ExcitationSpec, file, KEY_NODE),
     .help = "table: a column of angles, and one for each phase"},
    {0}};

static const Key SWEEP_KEYS[] = {
    {KEY(SweepSpec, angles, KEY_NUMBERS), .help = "rotor angles, in any order"},
    {KEY(SweepSpec, from, KEY_NUMBER), .help = "the first of count even steps"},
    {KEY(SweepSpec, to, KEY_NUMBER), .help = "the last of them"},
    {KEY(SweepSpec, count, KEY_INTEGER), .range = RANGE_POSITIVE, .most = LIMIT_POSITIONS,
     .help = "positions"},
    {KEY(SweepSpec, cycle, KEY_CHOICE), .choices = "electrical|mechanical",
     .help = "one cycle from 0, without its end"},
    {KEY(SweepSpec, regenerate, KEY_CHOICE), .fallback = "false", .choices = "false|true|stroke",
     .help = "make most of a cycle by symmetry"},
    {0}};

static const Key SOLVER_KEYS[] = {
    {KEY(SolverSpec, tolerance, KEY_NUMBER), .fallback = "1e-7", .range = RANGE_POSITIVE,
     .most = 1e-2, .help = "Newton's remaining error, relative, in the energy norm"},
    {KEY(SolverSpec, iterations, KEY_INTEGER), .fallback = "100", .range = RANGE_POSITIVE,
     .most = 10000, .help = "the most Newton steps for one position"},
    {0}};

const Key CASE_KEYS[] = {
    {KEY(Case, geometry, KEY_NODE), .required = true, .help = "the .geo or .msh file"},
    {KEY(Case, unit, KEY_CHOICE), .required = true, .choices = "m|cm|mm|in",
     .help = "the unit of the geometry and of depth"},
    {KEY(Case, depth, KEY_NUMBER), .required = true, .range = RANGE_POSITIVE,
     .help = "the stack length"},
    {KEY(Case, parameters, KEY_NODE), .help = "values for the .geo's DefineConstant numbers"},
    {KEY(Case, mesh, KEY_SECTION), .keys = MESH_KEYS, .fallback = "{}", .help = "how to mesh"},
    {KEY(Case, materials, KEY_ENTRIES), .keys = MATERIAL_KEYS, .entry_size = sizeof(MaterialSpec),
     .fallback = "{}", .help = "by name; air and the bundled steels need no entry"},
    {KEY(Case, regions, KEY_ENTRIES), .keys = REGION_KEYS, .entry_size = sizeof(RegionSpec),
     .required = true, .help = "every physical surface, by name or number"},
    {KEY(Case, winding, KEY_SECTION), .keys = WINDING_KEYS,
     .help = "a whole winding, without listing every slot"},
    {KEY(Case, boundaries, KEY_NODE),
     .help = "by physical curve or point: zero, natural, or {potential, per_x, per_y} for "
             "A = potential + per_x x + per_y y in SI; other edges are natural"},
    {KEY(Case, periodic, KEY_ENTRIES), .keys = PERIODIC_KEYS, .entry_size = sizeof(PeriodicSpec),
     .help = "a list of curve pairs with equal or opposite potentials, apart from a sector's cuts"},
    {KEY(Case, band, KEY_SECTION), .keys = BAND_KEYS,
     .help = "the two circles in the air gap; without them nothing turns"},
    {KEY(Case, sector, KEY_SECTION), .keys = SECTOR_KEYS,
     .help = "when part of the machine is drawn; the cuts are found from the geometry"},
    {KEY(Case, machine, KEY_SECTION), .keys = MACHINE_KEYS,
     .help = "facts that the drawing does not give"},
    {KEY(Case, excitation, KEY_SECTION), .keys = EXCITATION_KEYS, .help = "the phase currents"},
    {KEY(Case, sweep, KEY_SECTION), .keys = SWEEP_KEYS,
     .help = "the rotor positions; without it, the one angle 0"},
    {KEY(Case, solver, KEY_SECTION), .keys = SOLVER_KEYS, .fallback = "{}",
     .help = "Newton's method"},
    {KEY(Case, outputs, KEY_NAMES), .help = "extras: [inductance]"},
    {0}};
