// A machine with magnets on the rotor's surface. As drawn, a magnet faces tooth 0 on the +x axis.
// The including file gives these, and the slot's dimensions (see parts/stators.geo):
//   slots, poles
//   outer_radius, shaft_radius
//   bore_radius, gap           the stator's face is fixed, and the rotor's radius follows
//   magnet_thickness
//   magnet_arc                 over the pole pitch
// Surfaces: stator_iron, coils, stator_air, rotor_iron, rotor_air, shaft, and by turns from +x,
// magnets_north and magnets_south. Curves: outer, band_stator, band_rotor.
DefineConstant[
  outer_rotor = 0   // 1 puts the rotor outside the stator
];
Include "parts/drawing.geo";
Include "parts/stators.geo";

outwards = outer_rotor ? -1 : 1;
Call BeginMachine;
seat_radius = rotor_radius - outwards*magnet_thickness;
yoke_radius = outer_rotor ? outer_radius : shaft_radius;

If (poles < 2 || Fmod(poles, 2) != 0)
  Error("poles (%g) must be an even number, 2 or more", poles);
  Abort;
EndIf
If (shaft_radius <= 0 || magnet_thickness <= 0 || outwards*(seat_radius - yoke_radius) <= 0)
  Error("shaft_radius (%g) and magnet_thickness (%g) must be positive and leave a rotor yoke (%g to %g)",
        shaft_radius, magnet_thickness, seat_radius, yoke_radius);
  Abort;
EndIf
If (magnet_arc <= 0 || magnet_arc > 1)
  Error("magnet_arc (%g) must be above 0 and at most 1, or the magnets overlap", magnet_arc);
  Abort;
EndIf

largest_size = outer_radius/12;
face_size = Min(1.7*gap, 0.025*bore_radius);
corner_size = face_size/10;
Call DrawSlottedStator;

// The rotor, from the middle of a magnet to half way to the next
cells = 2*poles;
Call BeginRotor;
edge = magnet_arc*cell_angle;
seat[] = {seat_radius, 0, seat_radius, edge};
face[] = {rotor_radius, 0, rotor_radius, edge};

outline[] = {seat[], rotor_radius, edge, rotor_radius, 0};
Call DrawPolygon;
north[] = {};
south[] = {};
For cell In {0 : #copies[] - 1}
  If (Floor((cell + 1)/2)%2 == 0)
    north[] += copies[cell];
  Else
    south[] += copies[cell];
  EndIf
EndFor
Physical Surface("magnets_north") = {north[]};
Physical Surface("magnets_south") = {south[]};

air[] = {};
If (magnet_arc < 1)
  outline[] = {seat_radius, edge, seat_radius, cell_angle,
               rotor_radius, cell_angle, rotor_radius, edge};
  Call DrawPolygon;
  air[] = copies[];
  seat[] += {seat_radius, cell_angle};
  face[] += {rotor_radius, cell_angle};
EndIf
Call DrawGapLayer;
Physical Surface("rotor_air") = {air[], copies[]};
Physical Curve("band_rotor") = {band_curves[]};

outline[] = {seat[], yoke_radius, cell_angle, yoke_radius, 0};
Call DrawPolygon;
Physical Surface("rotor_iron") = {copies[]};
If (!outer_rotor)
  Call DrawShaft;
EndIf

Call RefineGap;
refine[] = {rotor_radius, edge, edge, corner_size, 1.2};
Call Refine;

Call EndMachine;
