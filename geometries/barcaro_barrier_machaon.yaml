# Barcaro's 24-slot 4-pole flux-barrier machine, with the Machaon rotor of section 4.4.2
geometry: barcaro_barrier.geo
unit: mm
depth: 40
parameters:
  sectors: 2
  barrier_angle_1: 28.0
  barrier_angle_2: 34.1
  machaon_angle_1: 39.4
  machaon_angle_2: 44.2
materials:
  steel: {bh: M270-35A}
regions:
  stator_iron: {material: steel}
  rotor_iron: {material: steel}
  barriers: {material: air}
  stator_air: {material: air}
  rotor_air: {material: air}
  shaft: {material: air}
boundaries: {outer: zero}
band: {stator: band_stator, rotor: band_rotor}
sector: {count: 2, sign: 1}
winding: {regions: coils, slots: 24, poles: 4, layers: 1, turns: 50}   # the turns are assumed
excitation: {type: dq, id: 4.25, iq: 4.25}
sweep: {from: 0, to: 30, count: 61}   # one period of the torque
