# Barcaro's 24-slot 4-pole flux-barrier machine, assisted by ferrite magnets
geometry: barcaro_barrier.geo
unit: mm
depth: 40
parameters: {magnets: 1}
materials:
  steel: {bh: M270-35A}
  magnet: {br: 0.4, mu_r: 1.05}   # assumed
regions:
  stator_iron: {material: steel}
  rotor_iron: {material: steel}
  barriers: {material: air}
  magnet_1: {material: magnet, magnetisation: 0}
  magnet_2: {material: magnet, magnetisation: 270}
  stator_air: {material: air}
  rotor_air: {material: air}
  shaft: {material: air}
boundaries: {outer: zero}
band: {stator: band_stator, rotor: band_rotor}
sector: {count: 4, sign: -1}
winding: {regions: coils, slots: 24, poles: 4, layers: 1, turns: 50}   # the turns are assumed
excitation: {type: dq, id: -4.25, iq: 4.25}
sweep: {from: 0, to: 30, count: 61}   # one period of the torque
