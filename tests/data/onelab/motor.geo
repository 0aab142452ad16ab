// A 12-slot 4-pole machine with magnets and a field winding on its rotor, in metres, drawn in the
// manner of ONELAB's electric machines: by copies of half a pole and half a slot. Mirrored copies
// run clockwise, the rotor's sector starts at another angle than the stator's, the cuts are not
// declared periodic and meet at the centre, and the band's curves go on round the circle.
Include "motor_data.geo";
Solver.AutoShowLastStep = 1;
Mesh.CharacteristicLengthFactor = 1.2;
fine = 0.8*mm;
coarse = 5*mm;
Point(1) = {0, 0, 0, coarse};

Macro Fan
  For r In {0 : #radii[] - 1}
    For a In {0 : 2}
      Point(b + 10*r + a) = {radii[r]*mm*Cos(angles[a]*deg), radii[r]*mm*Sin(angles[a]*deg), 0,
                             Fabs(radii[r] - 27.5) > 1 ? coarse : a == 1 ? fine/2 : fine};
      If (r > 0)
        Line(b + 10*r + 5 + a) = {b + 10*(r - 1) + a, b + 10*r + a};
      EndIf
    EndFor
    For a In {0 : 1}
      Circle(b + 10*r + a) = {b + 10*r + a, (b + 10*r + a == 130) ? 2 : 1, b + 10*r + a + 1};
      If (r > 0)
        n = b + 10*r + a;
        Line Loop(n) = {n + 5, n, -(n + 6), -(n - 10)};
        Plane Surface(n) = {n};
      EndIf
    EndFor
  EndFor
Return

// Sets copies[] to `count` images of surface `source`, `step` apart: the mirrored one, then the plain.
Macro Repeat
  mirrored[] = Symmetry {0, 1, 0, 0} { Duplicata { Surface{source}; } };
  copies[] = {mirrored[0], source};
  For k In {1 : count - 1}
    copies[] += Rotate {{0, 0, 1}, {0, 0, 0}, k*step} { Duplicata { Surface{mirrored[0]}; } };
    copies[] += Rotate {{0, 0, 1}, {0, 0, 0}, k*step} { Duplicata { Surface{source}; } };
  EndFor
  all[] += copies[];
Return

// Sets arcs[] to the curves `source` and `source + 1`, mirrored and turned by `turn`.
Macro Arcs
  arcs[] = Rotate {{0, 0, 1}, {0, 0, 0}, turn} { Duplicata { Line{source, source + 1}; } };
  mirrored[] = Symmetry {0, 1, 0, 0} { Duplicata { Line{source, source + 1}; } };
  arcs[] += Rotate {{0, 0, 1}, {0, 0, 0}, turn} { Duplicata { Line{mirrored[]}; } };
Return

Geometry.AutoCoherence = 0;

// Half a slot pitch, from the middle of a tooth
b = 200;
radii[] = {27.67, 28, 40, 50};
angles[] = {0, 9, 15};
Call Fan;

// The rotor. One arc of its band has a centre of its own.
b = 100;
radii[] = {9, 24, 27, 27.33};
angles[] = {0, 33, 45};
Point(2) = {6*Bulge/0.25*mm*Cos(16.5*deg), 6*Bulge/0.25*mm*Sin(16.5*deg), 0};
Call Fan;
Line(1) = {1, 100};
Line(2) = {1, 102};
Line Loop(1) = {1, 100, 101, -2};
Plane Surface(1) = {1};
count = DrawnPoles;
step = Pi/2;
all[] = {};
source = 1; Call Repeat;
Physical Surface("Shaft (non-magnetic)") = {copies[]};
source = 110; Call Repeat;
iron[] = copies[];
source = 111; Call Repeat;
Physical Surface("Rotor core [Fe]") = {iron[], copies[]};
source = 130; Call Repeat;
air[] = copies[];
source = 131; Call Repeat;
Physical Surface("Rotor airgap") = {air[], copies[]};
source = 120; Call Repeat;
magnets[] = copies[];
source = 121; Call Repeat;
For k In {0 : count - 1}
  Physical Surface(MAGNET + k) = {magnets[{2*k, 2*k + 1}]};
  Physical Surface(FIELD_COIL + 2*k) = {copies[2*k]};
  Physical Surface(FIELD_COIL + 2*k + 1) = {copies[2*k + 1]};
EndFor
band[] = {};
source = 130;
For k In {0 : 3}
  turn = k*step; Call Arcs;
  Physical Line(ROTOR_BAND + k) = {arcs[]};
  band[] += arcs[];
EndFor
Rotate {{0, 0, 1}, {0, 0, 0}, RotorStart*deg} { Surface{all[]}; Line{band[]}; }

// The stator
count = 3*DrawnPoles;
step = Pi/6;
source = 210; Call Repeat;
air[] = copies[];
source = 211; Call Repeat;
Physical Surface("Stator airgap") = {air[], copies[]};
source = 220; Call Repeat;
iron[] = copies[];
source = 230; Call Repeat;
iron[] += copies[];
source = 231; Call Repeat;
Physical Surface("Stator core [Fe]") = {iron[], copies[]};
source = 221; Call Repeat;
// Each tooth's half slots, the clockwise one first.
For k In {0 : 2*count - 1}
  Physical Surface(SLOT + k) = {copies[k]};
EndFor
inside[] = {};
outside[] = {};
For k In {0 : 11}
  turn = k*step;
  source = 200; Call Arcs;
  inside[] += arcs[];
  If (k < count)
    source = 230; Call Arcs;
    outside[] += arcs[];
  EndIf
EndFor
Physical Line(STATOR_BAND) = {inside[]};
Physical Line(OUTSIDE) = {outside[]};
Physical Line("Nice picture") = {inside[], outside[], band[]};

Geometry.AutoCoherence = 1;
Coherence;
Characteristic Length {Point In BoundingBox {5*mm, 45*mm, -1, 20*mm, 1, 1}} = FarCut*coarse;
Hide { Point{:}; }
Color Red { Surface{magnets[]}; }
