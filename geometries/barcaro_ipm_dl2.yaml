# Barcaro's 12-slot 10-pole interior magnet machine, DL-2 with one set open
geometry: barcaro_ipm.geo
unit: mm
depth: 90
parameters: {sectors: 1}
materials:
  steel: {bh: M270-35A}
  magnet: {br: 1.2, mu_r: 1.05}   # assumed
regions:
  stator_iron: {material: steel}
  rotor_iron: {material: steel}
  barriers: {material: air}
  magnet_1: {material: magnet, magnetisation: 0}
  magnet_2: {material: magnet, magnetisation: 216}
  magnet_3: {material: magnet, magnetisation: 72}
  magnet_4: {material: magnet, magnetisation: 288}
  magnet_5: {material: magnet, magnetisation: 144}
  magnet_6: {material: magnet, magnetisation: 0}
  magnet_7: {material: magnet, magnetisation: 216}
  magnet_8: {material: magnet, magnetisation: 72}
  magnet_9: {material: magnet, magnetisation: 288}
  magnet_10: {material: magnet, magnetisation: 144}
  stator_air: {material: air}
  rotor_air: {material: air}
  shaft: {material: air}
boundaries: {outer: zero}
band: {stator: band_stator, rotor: band_rotor}
winding:
  regions: coils
  slots: 12
  poles: 10
  layers: 2
  turns: 59
  teeth: [A, -A, 0, 0, C, -C, 0, 0, B, -B, 0, 0]
excitation: {type: dq, id: -3.1, iq: 5.37}   # 6.2 A; its angle is assumed
sweep: {from: 0, to: 36, count: 37}   # half an electrical cycle
