// A five-phase 10/14 switched reluctance machine, in mm and degrees. Abdalmagid et al. study this
// combination of poles but give no dimensions; see docs/geometries.md.
DefineConstant[
  // Published
  stator_poles = 10,
  rotor_poles = 14,
  // Assumed
  outer_radius = 76,
  bore_radius = 50,
  shaft_radius = 15,
  gap = 0.4,
  stator_yoke = 8,
  rotor_yoke = 25,
  stator_arc = 9.5,
  rotor_arc = 10.5,
  coil_width = 0.7,

  sectors = 2
];
Include "templates/srm.geo";
