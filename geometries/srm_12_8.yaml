# Three-phase 12/8 switched reluctance machine, motoring on 20 A pulses
geometry: srm_12_8.geo
unit: mm
depth: 90
materials:
  steel: {bh: M270-35A}
regions:
  stator_iron: {material: steel}
  rotor_iron: {material: steel}
  interpoles: {material: air}
  stator_air: {material: air}
  rotor_air: {material: air}
  shaft: {material: air}
boundaries: {outer: zero}
band: {stator: band_stator, rotor: band_rotor}
sector: {count: 4, sign: -1}
machine: {stator_poles: 12, rotor_poles: 8}
winding:
  regions: coils
  slots: 12
  layers: 2
  turns: 35
  teeth: [A, -B, C, -A, B, -C]
excitation: {type: pulse, peak: 20, cycles: 8, start: 29.25, stop: 44.25, phases: [A, C, B]}
sweep: {cycle: electrical, count: 60}
