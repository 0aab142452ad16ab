geometry: half.geo
unit: mm
depth: 100
materials:
  magnet: {br: 1, mu_r: 1}
regions:
  1010: {material: magnet, magnetisation: 0}
  Rotor airgap (air): {material: air}
  Stator [all]: {material: air}
boundaries: {5000: {per_y: 0.1}}
band: {stator: 3000, rotor: [2000, 2001]}
sector: {count: 2, sign: -1}
sweep: {angles: [30, 100.3, -47, 200, 1234.5]}
