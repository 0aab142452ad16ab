// Stators for a winding in `slots` slots, with tooth 0 on the +x axis. Each slot is drawn as two
// halves, side by side. Surfaces: stator_iron, coils, stator_air. Curve: band_stator.

Macro BeginSlots
  If (slots < 3 || slots != Round(slots))
    Error("slots (%g) must be a whole number, 3 or more", slots);
    Abort;
  EndIf
  cells = 2*slots;
  Call BeginStator;
Return

// Parallel-sided teeth with tips, outside the rotor or inside it. Reads:
//   slot_height     from the gap to the bottom of the slot
//   tooth_width
//   slot_opening    the width between two tips
//   tip_height      of the opening
//   wedge_height    of the taper from the opening to the coil
Macro DrawSlottedStator
  Call BeginSlots;
  back_radius = outwards > 0 ? outer_radius : shaft_radius;
  neck_radius = bore_radius + outwards*tip_height;
  coil_radius = neck_radius + outwards*wedge_height;
  slot_radius = bore_radius + outwards*slot_height;
  If (tip_height <= 0 || wedge_height <= 0 || slot_height <= tip_height + wedge_height)
    Error("tip_height (%g) and wedge_height (%g) must be positive, their sum under slot_height (%g)",
          tip_height, wedge_height, slot_height);
    Abort;
  EndIf
  If (outwards*(back_radius - slot_radius) <= 0)
    Error("slot_height (%g) leaves no yoke between bore_radius (%g) and the stator's back (%g)",
          slot_height, bore_radius, back_radius);
    Abort;
  EndIf
  widest_tooth = 2*Min(coil_radius, slot_radius)*Sin(cell_angle);
  If (tooth_width <= 0 || tooth_width >= widest_tooth)
    Error("tooth_width (%g) must be positive and under %g, or the teeth overlap",
          tooth_width, widest_tooth);
    Abort;
  EndIf
  shoulder = Asin(tooth_width/2/coil_radius);
  root = Asin(tooth_width/2/slot_radius);
  widest_opening = 2*Min(coil_radius, bore_radius)*Sin(cell_angle - shoulder);
  If (slot_opening <= 0 || slot_opening > widest_opening)
    Error("slot_opening (%g) must be positive and at most %g, the width that tooth_width leaves",
          slot_opening, widest_opening);
    Abort;
  EndIf
  tip = cell_angle - Asin(slot_opening/2/bore_radius);
  neck = cell_angle - Asin(slot_opening/2/neck_radius);
  // The wedge is straight, so it may dip towards the axis, across the arc of the bore or the coil.
  wedge_angle = Abs(neck - shoulder);
  wedge_length = Sqrt(neck_radius^2 + coil_radius^2 - 2*neck_radius*coil_radius*Cos(wedge_angle));
  nearest = neck_radius*coil_radius*Sin(wedge_angle)/wedge_length;
  dips = Max(neck_radius, coil_radius)*Cos(wedge_angle) < Min(neck_radius, coil_radius);
  If (dips && (outwards < 0 || nearest <= bore_radius))
    Error("wedge_height (%g) is too small for tips this wide: raise it, tooth_width or slot_opening",
          wedge_height);
    Abort;
  EndIf
  tooth_tip[] = {bore_radius, tip, neck_radius, neck, coil_radius, shoulder};

  outline[] = {back_radius, cell_angle, back_radius, 0, bore_radius, 0, tooth_tip[],
               slot_radius, root, slot_radius, cell_angle};
  Call DrawPolygon;
  Physical Surface("stator_iron") = {copies[]};

  outline[] = {coil_radius, shoulder, slot_radius, root,
               slot_radius, cell_angle, coil_radius, cell_angle};
  Call DrawPolygon;
  Physical Surface("coils") = {copies[]};

  outline[] = {tooth_tip[], coil_radius, cell_angle, bore_radius, cell_angle};
  Call DrawPolygon;
  air[] = copies[];
  face[] = {bore_radius, 0, bore_radius, tip, bore_radius, cell_angle};
  Call DrawGapLayer;
  Physical Surface("stator_air") = {air[], copies[]};
  Physical Curve("band_stator") = {band_curves[]};
  If (outwards < 0)
    Call DrawShaft;
  EndIf

  Call RefineGap;
  refine[] = {bore_radius, tip, tip, corner_size, 1.2};
  Call Refine;
  refine[] = {slot_radius, root, root, tooth_width/8, 1.2};
  Call Refine;
Return

// A smooth bore outside the rotor. Each slot's current flows in a strip on the bore, as wide as
// the gap and a sixth as thick.
Macro DrawSlotlessStator
  Call BeginSlots;
  strip_radius = bore_radius - layer/2;
  edge = cell_angle - gap/2/bore_radius;
  If (outer_radius <= bore_radius || edge <= 0)
    Error("outer_radius (%g) must exceed bore_radius (%g), and the slot pitch must exceed gap (%g)",
          outer_radius, bore_radius, gap);
    Abort;
  EndIf

  outline[] = {bore_radius, 0, outer_radius, 0, outer_radius, cell_angle,
               bore_radius, cell_angle, bore_radius, edge};
  Call DrawPolygon;
  Physical Surface("stator_iron") = {copies[]};

  strip[] = {bore_radius, edge, strip_radius, edge, strip_radius, cell_angle};
  outline[] = {strip[], bore_radius, cell_angle};
  Call DrawPolygon;
  Physical Surface("coils") = {copies[]};

  face[] = {bore_radius, 0, strip[]};
  Call DrawGapLayer;
  Physical Surface("stator_air") = {copies[]};
  Physical Curve("band_stator") = {band_curves[]};

  Call RefineGap;
  refine[] = {bore_radius, edge, cell_angle, corner_size, 1.2};
  Call Refine;
Return
