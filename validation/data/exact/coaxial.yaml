# A round conductor inside a saturating iron tube, returning through a sheath
geometry: coaxial.geo
unit: mm
depth: 1000
materials:
  iron: {bh: ../reference/reference_steel.csv}
regions:
  conductor: {phase: A, turns: 1}
  sheath: {phase: A, turns: -1}
  air: {material: air}
  tube: {material: iron}
boundaries: {outer: zero}
excitation: {type: dc, current: {A: 100}}
