# For `fesolve model barcaro`: the Machaon rotor of section 4.4.2 of Barcaro's thesis.
barriers:
  inner: {angle: 28.0}
  outer: {angle: 34.1}
machaon:
  inner: {angle: 39.4}
  outer: {angle: 44.2}
