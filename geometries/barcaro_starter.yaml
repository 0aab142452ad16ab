# Barcaro's 12-slot 8-pole interior magnet starter-alternator, at its rated 6.7 A
geometry: barcaro_starter.geo
unit: mm
depth: 75
materials:
  steel: {bh: M270-35A}
  magnet: {br: 1.05, mu_r: 1.05}   # mu_r is assumed
regions:
  stator_iron: {material: steel}
  rotor_iron: {material: steel}
  barriers: {material: air}
  magnet_1: {material: magnet, magnetisation: 0}
  magnet_2: {material: magnet, magnetisation: 225}
  magnet_3: {material: magnet, magnetisation: 90}
  stator_air: {material: air}
  rotor_air: {material: air}
  shaft: {material: air}
boundaries: {outer: zero}
band: {stator: band_stator, rotor: band_rotor}
sector: {count: 4, sign: 1}
winding: {regions: coils, slots: 12, poles: 8, layers: 2, turns: 76}
excitation: {type: dq, id: -3.35, iq: 5.8}   # the angle of the current is assumed
sweep: {from: 0, to: 15, count: 31}   # one period of the torque
