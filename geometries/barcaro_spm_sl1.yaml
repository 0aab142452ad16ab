# Barcaro's 12-slot 10-pole surface magnet machine, SL-1 with one set open
geometry: barcaro_spm.geo
unit: mm
depth: 45
parameters: {sectors: 1}
materials:
  steel: {bh: M270-35A}
  magnet: {br: 1.2, mu_r: 1.05}   # assumed
regions:
  stator_iron: {material: steel}
  rotor_iron: {material: steel}
  magnets_north: {material: magnet, magnetisation: radial_out}
  magnets_south: {material: magnet, magnetisation: radial_in}
  stator_air: {material: air}
  rotor_air: {material: air}
  shaft: {material: air}
boundaries: {outer: zero}
band: {stator: band_stator, rotor: band_rotor}
winding:
  regions: coils
  slots: 12
  poles: 10
  layers: 1
  turns: 118
  teeth: [A, 0, -B, 0, C, 0, 0, 0, 0, 0, 0, 0]
excitation: {type: dq, id: 0, iq: 6.2}
sweep: {from: 0, to: 36, count: 37}   # half an electrical cycle
