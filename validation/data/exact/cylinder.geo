// A cylinder and one coil, in a round box of air; in mm. validation/exact/cylinder.c has the
// solution, and the same dimensions. The coil's sides are annular sectors about +y and -y.
DefineConstant[
  halves = 2   // 1 draws the upper half
];
radius[] = {10, 12, 13, 15, 18, 25};   // cylinder, band, band, coil, coil, box
corner[] = {0, 60, 120, 180, 240, 300, 360};
Point(1) = {0, 0, 0};

// Point 100 + 10 i + j lies on circle i at corner j. Arc 100 + 10 i + j starts there and runs
// counter-clockwise; line 200 + 10 i + j ends there and runs outward.
For j In {0 : 2 + halves + Floor(halves/2)}
  For i In {0:5}
    Point(100 + 10*i + j) = {radius[i]*Cos(corner[j]*Pi/180), radius[i]*Sin(corner[j]*Pi/180), 0};
    If (i != 2)
      Line(200 + 10*i + j) = {i == 0 ? 1 : 90 + 10*i + j, 100 + 10*i + j};
    EndIf
  EndFor
EndFor
For j In {0 : 3*halves - 1}
  next = (j + 1) % 6;
  For i In {0:5}
    n = 100 + 10*i + j;
    Circle(n) = {n, 1, n - j + next};
    If (i == 0)
      Curve Loop(n) = {n + 100, n, -(n + 100 - j + next)};
      Plane Surface(n) = {n};
    ElseIf (i != 2)
      Curve Loop(n) = {n + 100, n, -(n + 100 - j + next), -(n - 10)};
      Plane Surface(n) = {n};
    EndIf
  EndFor
EndFor

last = 3*halves - 1;
Physical Surface("cylinder") = {100 : 100 + last};
Physical Surface("air") = {110 : 110 + last, 130 : 130 + last, 150 : 150 + last, 140, 142};
Physical Surface("upper_side") = {141};
If (halves == 2)
  Physical Surface("air") += {143, 145};
  Physical Surface("lower_side") = {144};
EndIf
Physical Curve("inner_band") = {110 : 110 + last};
Physical Curve("outer_band") = {120 : 120 + last};
Physical Curve("box") = {150 : 150 + last};
Field[1] = MathEval;   // finest in the band
Field[1].F = "0.5 + 0.12*Fabs(Sqrt(x*x + y*y) - 12.5)";
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
