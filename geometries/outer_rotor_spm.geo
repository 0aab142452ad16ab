// A 12-slot 14-pole surface magnet machine with an outer rotor, in mm. It is no published design.
DefineConstant[
  // Assumed
  outer_rotor = 1,
  slots = 12,
  poles = 14,
  outer_radius = 48,
  bore_radius = 40,   // the stator's outer face
  shaft_radius = 13,
  gap = 0.8,
  slot_height = 20,
  tooth_width = 8,
  slot_opening = 3,
  tip_height = 1.5,
  wedge_height = 2,
  magnet_thickness = 3,
  magnet_arc = 0.8,

  sectors = 2
];
Include "templates/surface_magnet.geo";
