// The 8/6 switched reluctance machine SRM-1 of Abdel-Aziz et al. (Table 1), in mm and degrees; see
// docs/geometries.md.
DefineConstant[
  // Published
  stator_poles = 8,
  rotor_poles = 6,
  outer_radius = 83,
  bore_radius = 46,
  shaft_radius = 15,
  gap = 1,
  stator_yoke = 12,
  rotor_yoke = 15,
  stator_arc = 18.9,
  rotor_arc = 21,
  // Assumed
  coil_width = 0.5,

  sectors = 2
];
Include "templates/srm.geo";
