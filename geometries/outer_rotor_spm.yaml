# 12-slot 14-pole surface magnet machine with an outer rotor
geometry: outer_rotor_spm.geo
unit: mm
depth: 30
materials:
  steel: {bh: M270-35A}
  magnet: {br: 1.2, mu_r: 1.05}
regions:
  stator_iron: {material: steel}
  rotor_iron: {material: steel}
  magnets_north: {material: magnet, magnetisation: radial_in}
  magnets_south: {material: magnet, magnetisation: radial_out}
  stator_air: {material: air}
  rotor_air: {material: air}
  shaft: {material: air}
boundaries: {outer: zero}
band: {stator: band_stator, rotor: band_rotor}
sector: {count: 2, sign: -1}
winding: {regions: coils, slots: 12, poles: 14, layers: 2, turns: 20}
excitation: {type: dq, id: 0, iq: 12}
sweep: {cycle: electrical, count: 72}
