// The 12-slot 10-pole interior magnet machine of Barcaro's thesis (Table 7.1), in mm and degrees;
// see docs/geometries.md.
DefineConstant[
  // Published
  slots = 12,
  poles = 10,
  outer_radius = 67,
  bore_radius = 35.75,
  gap = 0.4,
  slot_height = 21.83,
  // Assumed
  shaft_radius = 14,
  tooth_width = 10,
  slot_opening = 2.5,
  tip_height = 1,
  wedge_height = 1.5,
  barriers = 2,
  barrier_thickness = 2,
  barrier_width_1 = 5,
  barrier_width_2 = 10,
  barrier_radius_1 = 32.3,
  barrier_radius_2 = 27.5,
  barrier_angle_1 = 8.5,
  barrier_angle_2 = 14.5,
  barrier_tip = 1.2,
  rib = 0.5,

  magnets = 1,
  sectors = 2
];
Include "templates/flux_barrier.geo";
