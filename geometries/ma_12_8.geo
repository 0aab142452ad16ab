// The 12/8 doubly salient synchronous reluctance machine of Ma et al. (Table I), in mm and degrees;
// see docs/geometries.md.
DefineConstant[
  // Published
  stator_poles = 12,
  rotor_poles = 8,
  outer_radius = 45,
  bore_radius = 29.3,
  shaft_radius = 9.3,
  gap = 0.5,
  stator_arc = 15.3,   // slots open over 0.49 of their pitch
  rotor_arc = 19.35,   // and over 0.57
  // Assumed
  stator_yoke = 4.6,
  rotor_yoke = 7.5,
  coil_width = 1,

  sectors = 4
];
Include "templates/srm.geo";
