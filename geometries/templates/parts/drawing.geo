// What every template draws with: the air gap, symmetric copies and element sizes.
//
// The stator and the rotor are each described by one cell, a wedge from angle 0 to `cell_angle`,
// usually from the middle of a tooth or pole to the middle of the next slot. Mirror images of the
// cell fill the sector, and take their mesh from it, so the mesh has the machine's symmetry.
// A point is a pair {radius, angle in radians}. Gmsh's macros take no arguments, so each of
// these names the variables that it reads.
DefineConstant[
  sectors = 1,             // 1/sectors of the machine is drawn; the case's sector.count must agree
  eccentricity = 0,        // the rotor sits this far towards +x from the stator's centre
  fesolve_mesh_scale = 1   // the case's mesh.scale, which fesolve sets
];
degree = Pi/180;
Geometry.AutoCoherence = 0;

// Starts a machine. Reads bore_radius (of the stator's face), gap, and outwards, which is 1 for
// a stator outside the rotor and -1 for one inside.
Macro BeginMachine
  If (gap <= 0 || gap >= bore_radius/2)
    Error("gap (%g) must be positive and less than half of bore_radius (%g)", gap, bore_radius);
    Abort;
  EndIf
  If (Fabs(eccentricity) >= gap)
    Error("eccentricity (%g) must be less than gap (%g), or the rotor rubs", eccentricity, gap);
    Abort;
  EndIf
  If (eccentricity != 0 && sectors != 1)
    Error("eccentricity needs the whole machine: set parameters.sectors=1 and sector={count: 1}");
    Abort;
  EndIf
  rotor_radius = bore_radius - outwards*gap;
  layer = (gap - Fabs(eccentricity))/3;   // the band is the middle third of the narrowest gap
  mid_gap = rotor_radius + outwards*1.5*layer;
  origin = newp;
  Point(origin) = {0, 0, 0};
  outer_curves[] = {};
  pending[] = {};
  size_fields[] = {};
Return

// These start the stator, and then the rotor. They read cells, the number round the whole machine.
Macro BeginStator
  band_radius = mid_gap + outwards*layer/2;
  centre_x = -eccentricity;
  Call BeginPart;
Return

Macro BeginRotor
  Call EndPart;
  band_radius = mid_gap - outwards*layer/2;
  centre_x = 0;
  Call BeginPart;
Return

Macro BeginPart
  If (sectors < 1 || sectors != Round(sectors) || Fmod(cells/2, sectors) != 0)
    Error("sectors (%g) must be a whole number that divides %g, the repeats of the stator or rotor",
          sectors, cells/2);
    Abort;
  EndIf
  cell_angle = 2*Pi/cells;
  centre = newp;
  Point(centre) = {centre_x, 0, 0};
  first_curve = newc;
  first_surface = news;
  band_curves[] = {};
  // A curved triangle folds over when it is longer than Sqrt(2 radius thickness).
  longest = 0.7*Sqrt(2*mid_gap*layer)/fesolve_mesh_scale;
  If (centre_x != 0)
    longest = Min(longest, 1.5*gap);   // these layers are no copies, so the first's sizes miss them
  EndIf
  size = Sprintf("%.12g + 2*Abs(Sqrt(x*x + y*y) - %.12g)", longest, mid_gap);
Return

// Draws the polygon outline[] in every cell, and lists the surfaces in copies[]. An edge between
// two points of one radius is an arc. Wherever two polygons meet, both must have the same points.
Macro DrawPolygon
  corners = #outline[]/2;
  copies[] = {};
  symmetric = 1;
  For cell In {0 : cells/sectors - 1}
    // Even cells are turned copies of the first, and odd cells are mirror images.
    mirror = 1 - 2*(cell%2);
    turn = (cell + cell%2)*cell_angle;
    point = newp;
    curve = newc;
    For corner In {0 : corners - 1}
      r = outline[2*corner];
      phi = turn + mirror*outline[2*corner + 1];
      Point(point + corner) = {(r != band_radius)*centre_x + r*Cos(phi), r*Sin(phi), 0};
    EndFor
    For corner In {0 : corners - 1}
      r = outline[2*corner];
      next = (corner + 1)%corners;
      If (r != outline[2*next])
        Line(curve + corner) = {point + corner, point + next};
      ElseIf (r == band_radius)
        // The band stays concentric with the rotor, even in an eccentric stator.
        Circle(curve + corner) = {point + corner, origin, point + next};
        band_curves[] += curve + corner;
        symmetric = centre_x == 0;
      Else
        Circle(curve + corner) = {point + corner, centre, point + next};
        If (r == outer_radius)
          outer_curves[] += curve + corner;
        EndIf
      EndIf
    EndFor
    surface = news;
    Curve Loop(surface) = {curve : curve + corners - 1};
    Plane Surface(surface) = {surface};
    copies[] += surface;
    If (cell > 0 && symmetric)
      pending[] += {surface, copies[0], turn, mirror, centre_x};
    EndIf
  EndFor
Return

// Draws the air between the band and face[], the part's points along the gap, in order.
Macro DrawGapLayer
  outline[] = {face[], band_radius, face[#face[] - 1], band_radius, face[1]};
  Call DrawPolygon;
Return

// Draws the circle within shaft_radius.
Macro DrawShaft
  outline[] = {0, 0, shaft_radius, 0, shaft_radius, cell_angle};
  Call DrawPolygon;
  Physical Surface("shaft") = {copies[]};
Return

// Reads refine[] = {radius, from angle, to angle, size, growth}. Elements of this part have that
// size on the arc, which may be one point, and grow by `growth` times their distance from it.
Macro Refine
  x = StrChoice(centre_x == 0, "x", Sprintf("(x - (%.12g))", centre_x));
  across = StrCat("Sqrt(", x, "*", x, Sprintf(" + y*y) - %.12g", refine[0]));
  before = StrCat(x, Sprintf("*(%.12g) - y*(%.12g)", Sin(refine[1]), Cos(refine[1])));
  after = StrCat(x, Sprintf("*(%.12g) + y*(%.12g)", -Sin(refine[2]), Cos(refine[2])));
  size = StrCat(size, Sprintf(", %.12g + %.12g*", refine[3], refine[4]),
                "Sqrt((", across, ")^2 + Max(0, ", before, ", ", after, ")^2)");
Return

// Sizes the part's face all round, to face_size, and its circle of the band more finely.
Macro RefineGap
  refine[] = {face[0], 0, cell_angle, face_size, 1.2};
  Call Refine;
  refine[] = {band_radius, 0, cell_angle, 0.6*face_size, 8};
  Call Refine;
Return

// Ends the stator or the rotor: its elements take the least of the sizes that were asked for.
Macro EndPart
  field = newf;
  Field[field] = MathEval;
  Field[field].F = StrCat("Min(", size, ")");
  Field[field + 1] = Restrict;
  Field[field + 1].InField = field;
  Field[field + 1].PointsList = {centre : newp - 1};
  Field[field + 1].CurvesList = {first_curve : newc - 1};
  Field[field + 1].SurfacesList = {first_surface : news - 1};
  size_fields[] += field + 1;
Return

// Joins the polygons, and ties each copy's mesh to the first cell's. Reads largest_size.
Macro EndMachine
  Call EndPart;
  Coherence;
  // Debian's Gmsh warns at every periodic curve that it lacks ANN, which it does not need here.
  verbosity = General.Verbosity;
  General.Verbosity = Min(verbosity, 1);
  For entry In {0 : #pending[] - 1 : 5}
    c = Cos(pending[entry + 2]);
    s = Sin(pending[entry + 2]);
    mirror = pending[entry + 3];
    shift = pending[entry + 4];
    Periodic Surface{pending[entry]} = {pending[entry + 1]}
      Affine{c, -mirror*s, 0, shift*(1 - c),  s, mirror*c, 0, -shift*s,  0, 0, 1, 0,  0, 0, 0, 1};
  EndFor
  General.Verbosity = verbosity;
  Physical Curve("outer") = {outer_curves[]};

  field = newf;
  Field[field] = Min;
  Field[field].FieldsList = {size_fields[]};
  Background Field = field;
  Mesh.MeshSizeMax = largest_size;
  Mesh.MeshSizeExtendFromBoundary = 0;
  Mesh.MeshSizeFromPoints = 0;
  Mesh.LcIntegrationPrecision = 1e-3;
Return
