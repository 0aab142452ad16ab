# A round magnet in a uniform field of 0.1 T along x. The torque is -m B sin(angle).
geometry: rings.geo
unit: mm
depth: 100
materials:
  magnet: {br: 1, mu_r: 1}
regions:
  core: {material: magnet, magnetisation: 0}
  rotor_air: {material: air}
  stator_air: {material: air}
  shell: {material: air}
boundaries: {outer: {per_y: 0.1}}
band: {stator: outer_circle, rotor: inner_circle}
sweep: {angles: [30, 100.3, -47]}
