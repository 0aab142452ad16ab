// Concentric rings, in mm: a core, air, the band, air, and a shell.
DefineConstant[size = 1.5, mesh_band = 0];
radii[] = {10, 11, 12, 14, 20};
Point(1) = {0, 0, 0, size};
For c In {0:4}
  b = 10*(c + 1);
  For i In {0:3}
    Point(b + i) = {radii[c]*Cos(i*Pi/2), radii[c]*Sin(i*Pi/2), 0, size};
  EndFor
  For i In {0:3}
    Circle(b + i) = {b + i, 1, b + (i + 1)%4};
  EndFor
  Curve Loop(b) = {b:b + 3};
EndFor
Plane Surface(1) = {10};
Plane Surface(2) = {20, 10};
Plane Surface(4) = {40, 30};
Plane Surface(5) = {50, 40};
Physical Surface("core", 1) = {1};
Physical Surface("rotor_air", 2) = {2};
Physical Surface("stator_air", 4) = {4};
Physical Surface("shell", 5) = {5};
If (mesh_band)
  Plane Surface(3) = {30, 20};
  Physical Surface("band", 3) = {3};
EndIf
Physical Curve("inner_circle", 20) = {20:23};
Physical Curve("outer_circle", 30) = {30:33};
Physical Curve("outer", 50) = {50:53};
