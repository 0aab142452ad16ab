// The 6/4 switched reluctance machine SRM-4 of Abdel-Aziz et al. (Table 1), in mm and degrees; see
// docs/geometries.md.
DefineConstant[
  // Published
  stator_poles = 6,
  rotor_poles = 4,
  outer_radius = 95,
  bore_radius = 51.28,
  shaft_radius = 14,
  gap = 0.25,
  stator_yoke = 10.5,
  rotor_yoke = 10.5,
  stator_arc = 24,
  rotor_arc = 36,
  // Assumed
  coil_width = 0.5,

  sectors = 2
];
Include "templates/srm.geo";
