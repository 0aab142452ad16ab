# Section 4.4 of Barcaro, "Design and analysis of interior permanent magnet synchronous machines for
# electric vehicles": alternate poles of a flux-barrier rotor get different barrier angles, so that
# their ripples cancel. The search runs on his analytical model, and finite elements check its answer.
model: barcaro
set:
  machaon: {inner: {angle: 39.4}, outer: {angle: 44.2}}
vary:                       # each inner barrier stays inside its outer one
  barriers.inner.angle: {from: 10, to: 30}
  barriers.outer.angle: {from: 32, to: 44.5}
  machaon.inner.angle: {from: 10, to: 39.4}
  machaon.outer.angle: {from: 40, to: 44.5}
method: optimise
budget: 2000
minimise: ripple_percent
outputs: [ripple_percent, mean_torque]
confirm:
  case: barcaro_barrier_slotless
  set: {parameters.sectors: 2, sector: {count: 2, sign: 1}}
  keys:
    barriers.inner.angle: parameters.barrier_angle_1
    barriers.outer.angle: parameters.barrier_angle_2
    machaon.inner.angle: parameters.machaon_angle_1
    machaon.outer.angle: parameters.machaon_angle_2
