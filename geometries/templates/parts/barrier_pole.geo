// Half a pole of the rotor of flux_barrier.geo. Within it, u runs along the pole's axis, v across
// it, and angles are measured from the axis.

// Draws the half pole that starts the cell, or when `second` is 1, the one that ends it. Adds to
// the lists iron[], air[], hollows[], shaft[] and magnet_1[], magnet_2[], ...
Macro DrawHalfPole
  half_pitch = Pi/poles;
  axis = second*cell_angle;
  way = 1 - 2*second;
  face[] = {rotor_radius, axis};
  // The inner edge of the barrier before, from the rotor's surface to the axis
  last_edge[] = {rotor_radius, axis};
  last_far = 0;
  last_u = end_radius;

  For i In {1 : barriers}
    Call ShapeBarrier;
    Call CheckBarrier;
    corner_out[] = {Hypot(u_out, v_flat), axis + way*Atan2(v_flat, u_out)};
    corner_in[] = {Hypot(u_in, v_flat), axis + way*Atan2(v_flat, u_in)};
    knee[] = {Hypot(u_in, v_knee), axis + way*Atan2(v_knee, u_in)};
    near = axis + way*end_near;
    far = axis + way*end_far;
    face[] += {rotor_radius, near, rotor_radius, far};

    outline[] = {last_edge[], u_out, axis, corner_out[], end_radius, near, rotor_radius, near};
    Call DrawPolygon;
    iron[] += copies[];
    last_edge[] = {rotor_radius, far, end_radius, far, knee[], corner_in[], u_in, axis};
    last_far = end_far;
    last_u = u_in;
    last_v = v_knee;

    outline[] = {u_out, axis, corner_out[], corner_in[], u_in, axis};
    Call DrawPolygon;
    For cell In {0 : #copies[] - 1}
      pole = Round((cell + (cell + second)%2)*cell_angle/(2*half_pitch))%poles + 1;
      magnet~{pole}[] += copies[cell];
    EndFor

    outline[] = {corner_out[], end_radius, near, end_radius, far, knee[], corner_in[]};
    Call DrawPolygon;
    hollows[] += copies[];

    outline[] = {end_radius, near, rotor_radius, near, rotor_radius, far, end_radius, far};
    Call DrawPolygon;
    If (air_ribs)
      hollows[] += copies[];
    Else
      iron[] += copies[];
    EndIf
    refine[] = {rotor_radius - rib/2, Min(near, far), Max(near, far), Min(gap, rib)/2, 1.2};
    Call Refine;
  EndFor

  outline[] = {last_edge[], shaft_radius, axis, shaft_radius, half_pitch, rotor_radius, half_pitch};
  Call DrawPolygon;
  iron[] += copies[];
  outline[] = {0, 0, shaft_radius, axis, shaft_radius, half_pitch};
  Call DrawPolygon;
  shaft[] += copies[];
  face[] += {rotor_radius, half_pitch};
  Call DrawGapLayer;
  air[] += copies[];
Return

// Works out the corners of barrier i, from the template's lists of dimensions.
Macro ShapeBarrier
  end_angle = (second ? other_angles[i - 1] : angles[i - 1])*degree;
  end_near = end_angle - barrier_tip/2/end_radius;
  end_far = end_angle + barrier_tip/2/end_radius;
  u_out = radii[i - 1];
  u_in = u_out - thicknesses[i - 1];
  v_flat = widths[i - 1]/2;
  // The wing's outer edge. Its inner edge starts from a mitred knee, to keep the thickness.
  wing_u = end_radius*Cos(end_near) - u_out;
  wing_v = end_radius*Sin(end_near) - v_flat;
  v_knee = v_flat + thicknesses[i - 1]*Tan(Atan2(wing_u, wing_v)/2);
Return

Macro CheckBarrier
  If (end_near <= last_far || end_far >= half_pitch)
    Error("barrier_angle_%g or machaon_angle_%g (%g) must rise with the barrier's number and stay under %g, with room for barrier_tip",
          i, i, end_angle/degree, half_pitch/degree);
    Abort;
  EndIf
  If (i > 1 && u_out >= last_u)
    Error("barriers %g and %g overlap: reduce barrier_thickness_%g or barrier_radius_%g",
          i - 1, i, i - 1, i);
    Abort;
  EndIf
  If (u_in >= u_out || u_in <= shaft_radius || u_out >= last_u)
    Error("barrier_thickness_%g (%g) and barrier_radius_%g (%g) must leave iron on both sides of the barrier",
          i, u_out - u_in, i, u_out);
    Abort;
  EndIf
  If (v_flat <= 0 || wing_u <= 0 || wing_v <= 0 || Atan2(v_knee, u_in) >= half_pitch)
    Error("barrier_width_%g (%g) at barrier_radius_%g (%g) must be positive and leave room for the wings",
          i, 2*v_flat, i, u_out);
    Abort;
  EndIf
  If (i > 1)
    // The knee and the end of the barrier before must lie on the axis's side of this wing.
    knee_room = wing_v*(last_u - u_out) - wing_u*(last_v - v_flat);
    end_room = wing_v*(end_radius*Cos(last_far) - u_out) - wing_u*(end_radius*Sin(last_far) - v_flat);
    If (knee_room <= 0 || end_room <= 0)
      Error("the wings of barriers %g and %g overlap: reduce barrier_width_%g or barrier_thickness_%g",
            i - 1, i, i - 1, i - 1);
      Abort;
    EndIf
  EndIf
Return
