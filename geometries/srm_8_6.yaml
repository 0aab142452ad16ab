# Four-phase 8/6 switched reluctance machine, motoring on 20 A pulses
geometry: srm_8_6.geo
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
sector: {count: 2, sign: -1}
machine: {stator_poles: 8, rotor_poles: 6}
winding:
  regions: coils
  slots: 8
  layers: 2
  turns: 50
  teeth: [A, -B, C, -D, -A, B, -C, D]
excitation: {type: pulse, peak: 20, cycles: 6, start: 39, stop: 54, phases: [A, D, C, B]}
sweep: {cycle: electrical, count: 60}
