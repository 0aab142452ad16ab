# Torque and ripple of the 6/4 machine over its gap and its current. Each gap is meshed once.
case: srm_6_4
set:
  sweep: {cycle: electrical, count: 45, regenerate: true}
vary:
  parameters.gap: {from: 0.3, to: 0.6, count: 4}
  excitation.peak: [10, 20, 30]
outputs: [mean_torque, ripple_percent, mean_share_5]
