# 8/6 machine of Abdel-Aziz et al. (SRM-3) without rotor screens, unaligned to aligned
geometry: abdel_aziz_3.geo
unit: mm
depth: 200
materials:
  steel: {mu_r: 5000}   # assumed
regions:
  stator_iron: {material: steel}
  rotor_iron: {material: steel}
  interpoles: {material: air}
  stator_air: {material: air}
  rotor_air: {material: air}
  shaft: {material: air}
boundaries: {outer: zero}
band: {stator: band_stator, rotor: band_rotor}
sector: {count: 2, sign: -1}
machine: {stator_poles: 8, rotor_poles: 6}
winding:
  regions: coils
  slots: 8
  layers: 2
  turns: 77
  teeth: [A, -B, C, -D, -A, B, -C, D]
excitation: {type: dc, current: {A: 6}}
sweep: {from: 30, to: 60, count: 31}
outputs: [inductance]
