// The 8/6 switched reluctance machine that Abdel-Aziz et al. design in their section 5, in mm and
// degrees; see docs/geometries.md.
DefineConstant[
  // Published
  stator_poles = 8,
  rotor_poles = 6,
  outer_radius = 81,
  bore_radius = 46,
  shaft_radius = 15,
  gap = 1,
  stator_yoke = 10,
  rotor_yoke = 15,
  stator_arc = 18.9,
  rotor_arc = 21,
  // Assumed
  coil_width = 0.5,

  sectors = 2
];
Include "templates/srm.geo";
