// Shared with the other solver's problem file, as is the custom.
mm = 1e-3;
deg = Pi/180;
DefineConstant[
  DrawnPoles = {1, Choices {1 = "1", 2 = "2", 4 = "4"}, Name "Input/20Poles in the model"},
  RotorStart = {17, Min 0, Max 90, Step 1, Name "Input/21Rotor angle [deg]", Highlight "Blue"},
  Bulge = {0.01, Name "Input/22Band out of round [mm]", Visible 0},
  FarCut = {1, Name "Input/23Size on the far cut", Visible 0}
];
MAGNET = 1010;
FIELD_COIL = 1100;
ROTOR_BAND = 2000;
STATOR_BAND = 3000;
SLOT = 4000;
OUTSIDE = 5000;
