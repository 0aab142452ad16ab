// The 12-slot 10-pole surface magnet machine of Barcaro's thesis (section 7.2), in mm. It has the
// stator of barcaro_ipm.geo; see docs/geometries.md.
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
  magnet_thickness = 3,
  magnet_arc = 0.85,

  sectors = 2
];
Include "templates/surface_magnet.geo";
