# 6/4 machine of Abdel-Aziz et al. (SRM-2) with rotor screens, unaligned to aligned
geometry: abdel_aziz_2.geo
unit: mm
depth: 100
materials:
  steel: {mu_r: 5000}   # assumed
regions:
  stator_iron: {material: steel}
  rotor_iron: {material: steel}
  interpoles: {screen: true}
  stator_air: {material: air}
  rotor_air: {material: air}
  shaft: {material: air}
boundaries: {outer: zero}
band: {stator: band_stator, rotor: band_rotor}
sector: {count: 2, sign: -1}
machine: {stator_poles: 6, rotor_poles: 4}
winding:
  regions: coils
  slots: 6
  layers: 2
  turns: 125
  teeth: [A, -B, C, -A, B, -C]
excitation: {type: dc, current: {A: 4}}
sweep: {from: 45, to: 90, count: 46}
outputs: [inductance]
