# A magnet, magnetised across its diameter, that turns inside a coil
geometry: cylinder.geo
unit: mm
depth: 100
materials:
  core: {br: 1.2, mu_r: 1}
regions:
  cylinder: {material: core, magnetisation: 0}
  air: {material: air}
  upper_side: {phase: A, turns: 100}
  lower_side: {phase: A, turns: -100}
boundaries: {box: zero}
band: {stator: outer_band, rotor: inner_band}
excitation: {type: dc, current: {A: 10}}
sweep: {angles: [37.3]}
