# The pole arcs of the 6/4 machine against its torque ripple and its oval radial force, which is what
# makes it loud. Only one stroke of each design is solved; the rest of the cycle is regenerated.
case: srm_6_4
set:
  sweep: {cycle: electrical, count: 45, regenerate: true}
vary:
  parameters.stator_arc: {from: 26, to: 36}
  parameters.rotor_arc: {from: 28, to: 42}
method: optimise
budget: 80
minimise: [ripple_percent, radial_force_2]
constraints:
  mean_torque: {min: 10.5}
