// A switched reluctance, or doubly salient, machine. As drawn, a rotor pole faces tooth 0 on the
// +x axis. The including file gives these, with angles in degrees:
//   stator_poles, rotor_poles
//   outer_radius, bore_radius, shaft_radius
//   gap                        the bore is fixed, and the rotor's radius follows
//   stator_yoke, rotor_yoke    radial thicknesses
//   stator_arc, rotor_arc      of a pole's face
// Surfaces: stator_iron, coils, stator_air, rotor_iron, interpoles, rotor_air, shaft.
// Curves: outer, band_stator, band_rotor.
DefineConstant[
  parallel_sides = 1,   // of poles and coils; 0 makes them radial
  coil_width = 0.5      // of a coil side, over half the slot's opening; 1 fills the half slot
];
Include "parts/drawing.geo";

outwards = 1;
Call BeginMachine;
slot_radius = outer_radius - stator_yoke;
root_radius = shaft_radius + rotor_yoke;

If (stator_poles < 2 || stator_poles != Round(stator_poles) ||
    rotor_poles < 2 || rotor_poles != Round(rotor_poles))
  Error("stator_poles (%g) and rotor_poles (%g) must be whole numbers, 2 or more",
        stator_poles, rotor_poles);
  Abort;
EndIf
If (stator_yoke <= 0 || slot_radius <= bore_radius)
  Error("stator_yoke (%g) must be positive and fit between bore_radius (%g) and outer_radius (%g)",
        stator_yoke, bore_radius, outer_radius);
  Abort;
EndIf
If (shaft_radius <= 0 || rotor_yoke <= 0 || root_radius >= rotor_radius)
  Error("shaft_radius (%g) and rotor_yoke (%g) must be positive, their sum under bore_radius - gap (%g)",
        shaft_radius, rotor_yoke, rotor_radius);
  Abort;
EndIf
If (stator_arc <= 0 || stator_arc >= 360/stator_poles)
  Error("stator_arc (%g) must be positive and under 360/stator_poles (%g), or the poles overlap",
        stator_arc, 360/stator_poles);
  Abort;
EndIf
If (rotor_arc <= 0 || rotor_arc >= 360/rotor_poles)
  Error("rotor_arc (%g) must be positive and under 360/rotor_poles (%g), or the poles overlap",
        rotor_arc, 360/rotor_poles);
  Abort;
EndIf
If (parallel_sides && rotor_radius*Sin(rotor_arc*degree/2) >= root_radius*Sin(Pi/rotor_poles))
  Error("the rotor poles overlap at their roots: reduce rotor_arc (%g) or raise rotor_yoke (%g)",
        rotor_arc, rotor_yoke);
  Abort;
EndIf
If (coil_width <= 0 || coil_width > 1)
  Error("coil_width (%g) must be above 0 and at most 1", coil_width);
  Abort;
EndIf

// Element sizes. The torque's error comes from the field round the tips of the poles, as the band
// and the faces opposite resolve it, and from the roots of the rotor's poles, which saturate.
largest_size = outer_radius/4;
Macro RefinePole
  refine[] = {face[0], tip, tip, 0.35*gap, 1.6};
  Call Refine;
  refine[] = {face[0], 0, tip, 2*gap, 2};
  Call Refine;
  refine[] = {band_radius, 0, tip, 1.2*gap, 8};
  Call Refine;
  refine[] = {band_radius, 0, cell_angle, 3*gap, 8};
  Call Refine;
Return

// The stator, from the middle of a pole to the middle of a slot
cells = 2*stator_poles;
Call BeginStator;
tip = stator_arc*degree/2;
root = tip;
If (parallel_sides)
  root = Asin(bore_radius*Sin(tip)/slot_radius);
EndIf
coil_tip = cell_angle - (1 - coil_width)*(cell_angle - tip);
coil_root = coil_tip;
If (parallel_sides && coil_width < 1)
  // The opening is measured square to the flank, from the pole's tip to the middle of the slot.
  half_opening = bore_radius*(Cos(tip)*Tan(cell_angle) - Sin(tip));
  coil_edge = bore_radius*Sin(tip) + coil_width*half_opening;
  If (coil_edge >= bore_radius*Sin(cell_angle))
    Error("the coils overlap: reduce coil_width (%g), or set it to 1 to fill the slots", coil_width);
    Abort;
  EndIf
  coil_tip = Asin(coil_edge/bore_radius);
  coil_root = Asin(coil_edge/slot_radius);
EndIf

slot_bottom[] = {slot_radius, coil_root, slot_radius, root};
face[] = {bore_radius, 0, bore_radius, tip, bore_radius, coil_tip};
outline[] = {slot_bottom[], bore_radius, tip, bore_radius, coil_tip};
Call DrawPolygon;
Physical Surface("coils") = {copies[]};

air[] = {};
If (coil_width < 1)
  outline[] = {bore_radius, coil_tip, slot_radius, coil_root,
               slot_radius, cell_angle, bore_radius, cell_angle};
  Call DrawPolygon;
  air[] = copies[];
  slot_bottom[] = {slot_radius, cell_angle, slot_bottom[]};
  face[] += {bore_radius, cell_angle};
EndIf

outline[] = {bore_radius, tip, bore_radius, 0, outer_radius, 0, outer_radius, cell_angle,
             slot_bottom[]};
Call DrawPolygon;
Physical Surface("stator_iron") = {copies[]};

Call DrawGapLayer;
Physical Surface("stator_air") = {air[], copies[]};
Physical Curve("band_stator") = {band_curves[]};

Call RefinePole;
refine[] = {slot_radius, root, root, 0.4*slot_radius*root, 1.2};
Call Refine;

// The rotor, from the middle of a pole to the middle of an interpole
cells = 2*rotor_poles;
Call BeginRotor;
tip = rotor_arc*degree/2;
root = tip;
If (parallel_sides)
  root = Asin(rotor_radius*Sin(tip)/root_radius);
EndIf

outline[] = {shaft_radius, 0, rotor_radius, 0, rotor_radius, tip, root_radius, root,
             root_radius, cell_angle, shaft_radius, cell_angle};
Call DrawPolygon;
Physical Surface("rotor_iron") = {copies[]};

outline[] = {root_radius, root, rotor_radius, tip, rotor_radius, cell_angle, root_radius, cell_angle};
Call DrawPolygon;
Physical Surface("interpoles") = {copies[]};

face[] = {rotor_radius, 0, rotor_radius, tip, rotor_radius, cell_angle};
Call DrawGapLayer;
Physical Surface("rotor_air") = {copies[]};
Physical Curve("band_rotor") = {band_curves[]};
Call DrawShaft;

Call RefinePole;
refine[] = {root_radius, root, root, 0.02*root_radius*root, 1.2};
Call Refine;

Call EndMachine;
