# Five-phase 10/14 switched reluctance machine, motoring on 20 A pulses
geometry: srm_10_14.geo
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
machine: {stator_poles: 10, rotor_poles: 14}
winding:
  regions: coils
  slots: 10
  layers: 2
  turns: 35
  teeth: [A, -B, C, -D, E, -A, B, -C, D, -E]
# A pulse lasts one stroke, 360/70 degrees.
excitation: {type: pulse, peak: 20, cycles: 14, start: 17.5, stop: 22.64285714286, phases: [A, D, B, E, C]}
sweep: {cycle: electrical, count: 60}
