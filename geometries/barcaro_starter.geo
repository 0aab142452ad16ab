// The 12-slot 8-pole integrated starter-alternator of Barcaro's thesis (Table 6.8 and section
// 6.5.3), in mm and degrees; see docs/geometries.md.
DefineConstant[
  // Published
  slots = 12,
  poles = 8,
  outer_radius = 70,
  bore_radius = 42,
  shaft_radius = 16.5,
  gap = 0.4,
  slot_height = 21.83,
  barriers = 3,
  barrier_thickness = 2.5,
  barrier_thickness_3 = 3,
  barrier_width_1 = 5.8,
  barrier_width_2 = 11.6,
  barrier_width_3 = 17.4,
  // Assumed
  tooth_width = 8.83,   // gives the published slot area, 377.1 mm^2
  slot_opening = 2.5,
  tip_height = 1,
  wedge_height = 1.5,
  barrier_radius_1 = 39.5,
  barrier_radius_2 = 35.3,
  barrier_radius_3 = 31,
  barrier_angle_1 = 7.5,
  barrier_angle_2 = 13.5,
  barrier_angle_3 = 19.5,
  barrier_tip = 1.2,
  rib = 0.5,

  magnets = 1,
  sectors = 4
];
Include "templates/flux_barrier.geo";
