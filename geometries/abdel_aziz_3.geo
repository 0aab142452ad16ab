// The 8/6 switched reluctance machine SRM-3 of Abdel-Aziz et al. (Table 1), in mm and degrees; see
// docs/geometries.md.
DefineConstant[
  // Published
  stator_poles = 8,
  rotor_poles = 6,
  outer_radius = 95,
  bore_radius = 50.3,
  shaft_radius = 14,
  gap = 0.5,
  stator_yoke = 12,
  rotor_yoke = 16,
  stator_arc = 18,
  rotor_arc = 21.6,
  // Assumed
  coil_width = 0.5,

  sectors = 2
];
Include "templates/srm.geo";
