geometry: motor.geo
unit: m
depth: 0.05
materials:
  magnet: {br: 1.1, mu_r: 1.05}
regions:
  Shaft (non-magnetic): {material: air}
  Rotor core [Fe]: {material: M400-50A}
  Rotor airgap: {material: air}
  Stator core [Fe]: {material: M400-50A}
  Stator airgap: {material: air}
  1010: {material: magnet, magnetisation: radial_out}
  1100: {material: air}
  1101: {material: air}
winding: {regions: [4000, 4001, 4002, 4003, 4004, 4005], slots: 12, poles: 4, turns: 20}
boundaries: {5000: zero}
band: {stator: 3000, rotor: [2000, 2001, 2002, 2003]}
sector: {count: 4, sign: -1}
excitation: {type: dq, id: -5, iq: 10}
sweep: {angles: [3.7, 101, 218.6, -50]}
