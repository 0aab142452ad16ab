# Three-phase 6/4 switched reluctance machine of Hu and Zuo, motoring on 20 A pulses
geometry: srm_6_4.geo
unit: mm
depth: 91.5
materials:
  steel: {bh: M270-35A}           # assumed, as is the current
regions:
  stator_iron: {material: steel}
  rotor_iron: {material: steel}
  stator_air: {material: air}
  rotor_air: {material: air}
  interpoles: {material: air}
  shaft: {material: air}
winding:
  regions: coils
  slots: 6
  layers: 2
  turns: 66                       # of each coil
  teeth: [A, -B, C, -A, B, -C]    # counter-clockwise from +x; positive drives flux outwards
boundaries: {outer: zero}
band: {stator: band_stator, rotor: band_rotor}
sector: {count: 2, sign: -1}
machine: {stator_poles: 6, rotor_poles: 4}
# Phase A is aligned at 0 and 90 degrees, C at 30 and B at 60.
excitation: {type: pulse, peak: 20, cycles: 4, start: 58, stop: 88, phases: [A, C, B]}
sweep: {cycle: electrical, count: 90}
