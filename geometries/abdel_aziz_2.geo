// The 6/4 switched reluctance machine SRM-2 of Abdel-Aziz et al. (Table 1), in mm and degrees; see
// docs/geometries.md.
DefineConstant[
  // Published
  stator_poles = 6,
  rotor_poles = 4,
  outer_radius = 90,
  bore_radius = 50.5,
  shaft_radius = 15,
  gap = 0.5,
  stator_yoke = 14.5,
  rotor_yoke = 15,
  stator_arc = 30,
  rotor_arc = 36,
  // Assumed
  coil_width = 0.5,

  sectors = 2
];
Include "templates/srm.geo";
