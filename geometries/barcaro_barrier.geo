// The 24-slot 4-pole flux-barrier machine of Barcaro's thesis (Table 4.3), in mm and degrees; see
// docs/geometries.md.
DefineConstant[
  // Published
  slots = 24,
  poles = 4,
  bore_radius = 35,
  gap = 0.4,
  barriers = 2,
  // Assumed
  outer_radius = 62,
  shaft_radius = 8,
  slot_height = 15,
  tooth_width = 4.8,
  slot_opening = 2,
  tip_height = 0.6,
  wedge_height = 0.9,
  barrier_thickness = 3,
  barrier_tip = 0.7,
  rib = 0.4,

  sectors = 4
];
If (barriers == 2 && poles == 4)
  // Published, in section 4.4.2. Other rotors get evenly spaced ends unless angles are given.
  DefineConstant[ barrier_angle_1 = 28.125, barrier_angle_2 = 39.375 ];
EndIf
Include "templates/flux_barrier.geo";
