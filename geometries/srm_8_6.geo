// A four-phase 8/6 switched reluctance machine, in mm and degrees. Abdalmagid et al. study this
// combination of poles but give no dimensions; see docs/geometries.md.
DefineConstant[
  // Published
  stator_poles = 8,
  rotor_poles = 6,
  // Assumed
  outer_radius = 76,
  bore_radius = 42,
  shaft_radius = 12,
  gap = 0.4,
  stator_yoke = 10,
  rotor_yoke = 15,
  stator_arc = 21,
  rotor_arc = 23,
  coil_width = 0.7,

  sectors = 2
];
Include "templates/srm.geo";
