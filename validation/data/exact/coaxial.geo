// A round conductor inside an iron tube and a sheath; in mm. validation/exact/coaxial.c has the solution, and
// the same dimensions.
radius[] = {5, 10, 20, 25, 30};   // conductor, tube, tube, sheath, sheath
Point(1) = {0, 0, 0};
For i In {0:4}
  n = 10*(i + 1);
  For j In {0:3}
    Point(n + j) = {radius[i]*Cos(j*Pi/2), radius[i]*Sin(j*Pi/2), 0, radius[i]/8};
  EndFor
  For j In {0:3}
    Circle(n + j) = {n + j, 1, n + (j + 1) % 4};
  EndFor
  Curve Loop(i + 1) = {n : n + 3};
EndFor
Plane Surface(1) = {1};
For i In {2:5}
  Plane Surface(i) = {i, i - 1};
EndFor
Physical Surface("conductor") = {1};
Physical Surface("air") = {2, 4};
Physical Surface("tube") = {3};
Physical Surface("sheath") = {5};
Physical Curve("outer") = {50:53};
