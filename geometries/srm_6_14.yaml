# Three-phase 6/14 switched reluctance machine, motoring on 20 A pulses
geometry: srm_6_14.geo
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
machine: {stator_poles: 6, rotor_poles: 14}
winding:
  regions: coils
  slots: 6
  layers: 2
  turns: 40
  teeth: [A, -B, C, -A, B, -C]
# A pulse lasts one stroke, 360/42 degrees.
excitation: {type: pulse, peak: 20, cycles: 14, start: 16.1, stop: 24.67142857143, phases: [A, B, C]}
sweep: {cycle: electrical, count: 60}
