// A three-phase 6/4 switched reluctance machine with radial-sided poles, in mm and degrees.
// From Table 1 of Hu and Zuo's paper on the saturated 6/4 machine; see docs/geometries.md.
DefineConstant[
  // Published
  stator_poles = 6,
  rotor_poles = 4,
  bore_radius = 41.4,
  gap = 0.4,                    // as the paper's radii say; its table prints 4
  stator_arc = 30,
  parallel_sides = 0,
  coil_width = 0.154/(Pi/12),   // 0.154 rad of the 15 degrees to the middle of the slot
  // Assumed, but for the radii of the slot bottoms (62.5 and 30) that these give
  outer_radius = 76,
  stator_yoke = 13.5,
  shaft_radius = 12,
  rotor_yoke = 18,
  rotor_arc = 32,

  sectors = 2
];
Include "templates/srm.geo";
