# 12/8 doubly salient machine of Ma et al., double-layer mutually coupled (DLMC) winding
geometry: ma_12_8.geo
unit: mm
depth: 60
materials:
  steel: {mu_r: 1e5}   # ideal, as in the paper's model; {bh: M270-35A} saturates
regions:
  stator_iron: {material: steel}
  rotor_iron: {material: steel}
  interpoles: {material: air}
  stator_air: {material: air}
  rotor_air: {material: air}
  shaft: {material: air}
boundaries: {outer: zero}
band: {stator: band_stator, rotor: band_rotor}
sector: {count: 4, sign: 1}
machine: {stator_poles: 12, rotor_poles: 8}
winding:
  regions: coils
  slots: 12
  layers: 2
  turns: 33
  teeth: [A, B, C]
excitation: {type: sine, peak: 14.142, cycles: 4, angle: 45, phases: [A, B, C]}
sweep: {cycle: electrical, count: 120}
