// The speed peer for machines other than the 6/4: 23 positions, one degree apart, on the mesh
// that peer.py tags. It is tuned as srm_6_4.pro is. Lengths are mm, so a is in T mm.
Include "steel.pro";
mu0 = 4e-7*Pi; depth = 0.1; density = 5e6; remanence = 1.2;
Group {
  Iron = Region[{1, 2}]; Magnets = Region[{6, 7}]; Coils = Region[{11, 12}];
  Rotor = Region[{2, 3, 5, 6, 7, 23}];
  Ring = Region[30]; StatorCircle = Region[22]; RotorCircle = Region[23];
  Band = MovingBand2D[Ring, StatorCircle, RotorCircle, 1];
  Air = Region[{3:7, 11, 12, 30}]; Domain = Region[{Iron, Air}];
}
Function {
  h[] = InterpolationAkima[$1]{steel_bh()};
  slope[] = dInterpolationAkima[$1]{steel_bh()};
  nu[] = h[(Norm[$1] + 1e-12)#1]/#1;
  dnu[] = (slope[(Norm[$1] + 1e-12)#1] - h[#1]/#1)/(#1*#1)*SquDyadicProduct[$1];
  j[Region[11]] = Vector[0, 0, 1e-3*density];
  j[Region[12]] = Vector[0, 0, -1e-3*density];
  hc[Region[6]] = remanence/mu0*Unit[XYZ[]];
  hc[Region[7]] = -remanence/mu0*Unit[XYZ[]];
  turn[] = Rotate[XYZ[], 0, 0, $1*Pi/180];
}
Jacobian { { Name J; Case { { Region All; Jacobian Vol; } } } }
Integration { { Name I; Case { { Type Gauss; Case { { GeoElement Triangle; NumberOfPoints 1; } } } } } }
Constraint { { Name zero; Case { { Region Region[21]; Value 0; } } } }
FunctionSpace { { Name Potential; Type Form1P;
  BasisFunction { { Name s; NameOfCoef c; Function BF_PerpendicularEdge; Support Domain; Entity NodesOf[All]; } }
  Constraint { { NameOfCoef c; EntityType NodesOf; NameOfConstraint zero; } }
} }
Formulation { { Name F; Type FemEquation;
  Quantity { { Name a; Type Local; NameOfSpace Potential; } }
  Equation {
    Integral { [ 1/mu0*Dof{d a}, {d a} ]; In Air; Jacobian J; Integration I; }
    Integral { [ nu[{d a}]*Dof{d a}, {d a} ]; In Iron; Jacobian J; Integration I; }
    Integral { JacNL[ dnu[{d a}]*Dof{d a}, {d a} ]; In Iron; Jacobian J; Integration I; }
    Integral { [ -j[], {a} ]; In Coils; Jacobian J; Integration I; }
    Integral { [ -hc[], {d a} ]; In Magnets; Jacobian J; Integration I; }
  }
} }
Resolution { { Name sweep; System { { Name S; NameOfFormulation F; } }
  Operation {
    DeleteFile["sweep.txt"];
    InitMovingBand2D[Band]; MeshMovingBand2D[Band]; InitSolution[S];
    For p In {0:22}
      ChangeOfCoordinates[NodesOf[Rotor], turn[p > 0]];
      MeshMovingBand2D[Band];
      GenerateJac[S]; GetNormRightHandSide[S, $source]; GetResidual[S, $residual];
      Evaluate[$steps = 0];
      While[$residual > 1e-6*$source && $steps < 60] {
        SolveJac[S]; GenerateJac[S]; GetResidual[S, $residual];
        Evaluate[$steps = $steps + 1];
      }
      PostOperation[torque];
      Print[{p, $torque, $steps}, Format "%g %.9g %g", File "sweep.txt"];
    EndFor
  }
} }
PostProcessing { { Name P; NameOfFormulation F; Quantity {
  // Arkkio's integral over the band.
  { Name T; Value { Integral {
    [ 1e-6*depth/mu0*2*Pi/SurfaceArea[]{30}*(XYZ[]*{d a})*CompZ[XYZ[] /\ {d a}] ];
    In Ring; Jacobian J; Integration I; } } }
} } }
PostOperation { { Name torque; NameOfPostProcessing P; Operation {
  Print[T[Ring], OnGlobal, Format Table, StoreInVariable $torque];
} } }
