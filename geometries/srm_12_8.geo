// A three-phase 12/8 switched reluctance machine, in mm and degrees. Abdalmagid et al. study this
// combination of poles but give no dimensions; see docs/geometries.md.
DefineConstant[
  // Published
  stator_poles = 12,
  rotor_poles = 8,
  // Assumed
  outer_radius = 76,
  bore_radius = 45,
  shaft_radius = 15,
  gap = 0.4,
  stator_yoke = 9,
  rotor_yoke = 20,
  stator_arc = 15,
  rotor_arc = 16,
  coil_width = 0.7,

  sectors = 4
];
Include "templates/srm.geo";
