// A synchronous reluctance or interior magnet machine. As drawn, the axis of pole 1, which runs
// through the middle of its barriers, faces tooth 0 on the +x axis.
//
// A barrier has a flat middle, which may hold a magnet, and two wings that taper to ribs under the
// rotor's surface. Barrier 1 is the smallest, nearest the gap. The including file gives these, and
// the slot's dimensions (see parts/stators.geo):
//   slots, poles
//   outer_radius, bore_radius, shaft_radius
//   gap                        the bore is fixed, and the rotor's radius follows
//   barriers                   per pole, 1 to 4
//   barrier_thickness          of the flat middles
//   barrier_tip, rib           the width of a wing's end, and the iron beyond it
// For each barrier i it may also give these; their defaults are below:
//   barrier_angle_i            degrees from the pole's axis to the middle of the wing's end
//   machaon_angle_i            the same in every other pole
//   barrier_radius_i           from the centre to the outer face of the flat middle
//   barrier_width_i, barrier_thickness_i    of the flat middle
// Surfaces: stator_iron, coils, stator_air, rotor_iron, barriers, rotor_air, shaft, and with
// magnets, magnet_1, magnet_2, ... by pole. Curves: outer, band_stator, band_rotor.
DefineConstant[
  magnets = 0,           // 1 makes the flat middles magnets
  slotless = 0,          // 1 puts the currents in small strips on a smooth bore
  air_ribs = slotless    // 1 opens the barriers to the gap
];
Include "parts/drawing.geo";
Include "parts/stators.geo";
Include "parts/barrier_pole.geo";

outwards = 1;
Call BeginMachine;
If (poles < 4 || Fmod(poles, 2) != 0)
  Error("poles (%g) must be an even number, 4 or more", poles);
  Abort;
EndIf
If (barriers < 1 || barriers > 4 || barriers != Round(barriers))
  Error("barriers (%g) must be 1, 2, 3 or 4", barriers);
  Abort;
EndIf
end_radius = rotor_radius - rib;
If (rib <= 0 || barrier_tip <= 0 || shaft_radius <= 0 || shaft_radius >= end_radius)
  Error("rib (%g), barrier_tip (%g) and shaft_radius (%g) must be positive and fit in the rotor",
        rib, barrier_tip, shaft_radius);
  Abort;
EndIf

For i In {barriers + 1 : 4}
  If (Exists(barrier_angle~{i}) || Exists(machaon_angle~{i}))
    Warning("the angle of barrier %g is not used, since barriers is %g", i, barriers);
  EndIf
EndFor

// By default the ends are evenly spaced round the rotor, and the middles along the pole's axis.
machaon = 0;
For i In {1 : 4}
  DefineConstant[ barrier_angle~{i} = 180/poles*i/(barriers + 0.5) ];
  DefineConstant[ machaon_angle~{i} = barrier_angle~{i} ];
  machaon = machaon || (i <= barriers && machaon_angle~{i} != barrier_angle~{i});
  top = 0.9*end_radius*Cos(Max(barrier_angle_1, machaon_angle_1)*degree);
  DefineConstant[
    barrier_radius~{i} = top - (i - 1)*(top - shaft_radius)/barriers,
    barrier_thickness~{i} = barrier_thickness
  ];
  narrower = Min(barrier_angle~{i}, machaon_angle~{i})*degree;
  DefineConstant[
    barrier_width~{i} = 1.2*(barrier_radius~{i} - barrier_thickness~{i})*Tan(narrower)
  ];
EndFor
angles[] = {barrier_angle_1, barrier_angle_2, barrier_angle_3, barrier_angle_4};
other_angles[] = {machaon_angle_1, machaon_angle_2, machaon_angle_3, machaon_angle_4};
radii[] = {barrier_radius_1, barrier_radius_2, barrier_radius_3, barrier_radius_4};
widths[] = {barrier_width_1, barrier_width_2, barrier_width_3, barrier_width_4};
thicknesses[] = {barrier_thickness_1, barrier_thickness_2, barrier_thickness_3, barrier_thickness_4};

largest_size = outer_radius/12;
face_size = 1.8*gap;
corner_size = gap/2;
If (slotless)
  Call DrawSlotlessStator;
Else
  Call DrawSlottedStator;
EndIf

// The rotor's cell is half a pole, or in a Machaon rotor, half of each kind.
cells = machaon ? poles : 2*poles;
Call BeginRotor;
iron[] = {};
air[] = {};
hollows[] = {};
shaft[] = {};
For pole In {1 : poles}
  magnet~{pole}[] = {};
EndFor
For second In {0 : machaon}
  Call DrawHalfPole;
EndFor

For pole In {1 : Min(poles, poles/sectors + 1)}
  If (magnets)
    Physical Surface(Sprintf("magnet_%g", pole)) = {magnet~{pole}[]};
  Else
    hollows[] += magnet~{pole}[];
  EndIf
EndFor
Physical Surface("rotor_iron") = {iron[]};
Physical Surface("barriers") = {hollows[]};
Physical Surface("rotor_air") = {air[]};
Physical Surface("shaft") = {shaft[]};
Physical Curve("band_rotor") = {band_curves[]};

Call RefineGap;

Call EndMachine;
