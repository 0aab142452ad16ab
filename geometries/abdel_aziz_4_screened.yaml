# 6/4 machine of Abdel-Aziz et al. (SRM-4) with rotor screens, unaligned to aligned
geometry: abdel_aziz_4.geo
unit: mm
depth: 60.37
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
  turns: 268
  teeth: [A, -B, C, -A, B, -C]
excitation: {type: dc, current: {A: 1}}
sweep: {from: 45, to: 90, count: 46}
outputs: [inductance]
