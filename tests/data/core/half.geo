// Half of rings.geo, drawn as models for other solvers often are: numbered groups and odd names,
// rotor and stator over different angles, cuts that meet at the centre and match by geometry alone,
// uneven band spacing, a band curve that is not quite round and goes on outside the sector,
// clockwise loops, and curves in several groups.
DefineConstant[size = 1.2, far_size = 1.2];
radii[] = {10, 11, 12, 14, 20};
start[] = {-0.4, -0.4, 0.9, 0.9, 0.9};
Point(1) = {0, 0, 0, size};
For c In {0:4}
  b = 10*(c + 1);
  For i In {0:3}
    h = (i == 1) ? size/3 : (i == 2 && c == 4) ? far_size : size;
    Point(b + i) = {radii[c]*Cos(start[c] + i*Pi/2), radii[c]*Sin(start[c] + i*Pi/2), 0, h};
  EndFor
  If (c == 1)
    Point(2) = {0.1*Cos(start[c] + Pi/4), 0.1*Sin(start[c] + Pi/4), 0};
  EndIf
  Circle(b) = {b, (c == 1) ? 2 : 1, b + 1};
  Circle(b + 1) = {b + 1, 1, b + 2};
EndFor
Circle(22) = {22, 1, 23};
Circle(23) = {23, 1, 20};
Line(1) = {1, 10};
Line(2) = {1, 12};
Curve Loop(1) = {2, -11, -10, -1};
Plane Surface(1) = {1};
rings[] = {10, 30, 40};
For k In {0:2}
  b = rings[k];
  Line(b + 5) = {b, b + 10};
  Line(b + 6) = {b + 2, b + 12};
  Curve Loop(b) = {b, b + 1, b + 6, -(b + 11), -(b + 10), -(b + 5)};
  Plane Surface(b) = {b};
EndFor
Physical Surface(1010) = {1};
Physical Surface("Rotor airgap (air)") = {10};
Physical Surface("Stator [all]") = {30, 40};
Physical Curve(2000) = {20, 21};
Physical Curve(2001) = {22, 23};
Physical Curve(3000) = {30, 31};
Physical Curve(5000) = {50, 51};
Physical Curve("Nice picture") = {10, 11, 20, 30, 50, 51, 1};
