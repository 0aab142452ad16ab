// Draws |B| and flux lines at the slider's position. postproc/field_viewer.c writes the data: the
// drawn sector's mesh, and the potentials of the solved positions.
"use strict";
(() => {
  const data = JSON.parse(document.getElementById("field-data").textContent);
  const decode = (Type, text) => new Type(Uint8Array.from(atob(text), (c) => c.charCodeAt(0)).buffer);
  const nodes = decode(Float32Array, data.nodes), triangles = decode(Int32Array, data.triangles);
  const turns = decode(Int32Array, data.rotor), outline = decode(Int32Array, data.outline);
  const canvas = document.getElementById("field"), context = canvas.getContext("2d");
  const slider = document.getElementById("position"), readout = document.getElementById("readout");

  const SIZE = canvas.height, EACH = data.nodes_per_triangle;
  const STOPS = ["f7fbff", "9ecae1", "66c2a4", "f0e442", "f08a24", "b2182b"]
    .map((hex) => [0, 2, 4].map((i) => parseInt(hex.slice(i, i + 2), 16)));
  const PALETTE = Array.from({ length: 256 }, (_, level) => {
    const place = level / 256 * (STOPS.length - 1), low = Math.floor(place);
    return STOPS[low].map((value, i) => value + (place - low) * (STOPS[low + 1][i] - value));
  });
  // A second-order triangle is drawn as four flat ones.
  const PARTS = EACH === 6 ? [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]] : [[0, 1, 2]];
  const LOCAL = [[0, 0], [1, 0], [0, 1], [0.5, 0], [0.5, 0.5], [0, 0.5]];

  // The shape functions' derivatives in u and in v, at each node.
  const SLOPES = LOCAL.slice(0, EACH).map(([u, v]) => {
    const w = 1 - u - v;
    return EACH === 3 ? [[-1, 1, 0], [-1, 0, 1]]
      : [[1 - 4 * w, 4 * u - 1, 0, 4 * (w - u), 4 * v, -4 * v], [1 - 4 * w, 0, 4 * v - 1, -4 * u, 4 * u, 4 * (w - v)]];
  });

  function fluxDensities(potential) {
    return Float32Array.from(triangles, (_, entry) => {
      const first = entry - entry % EACH, [du, dv] = SLOPES[entry % EACH];
      let xu = 0, xv = 0, yu = 0, yv = 0, au = 0, av = 0;
      for (let k = 0; k < EACH; k++) {
        const node = triangles[first + k], x = nodes[2 * node], y = nodes[2 * node + 1];
        xu += du[k] * x; yu += du[k] * y; au += du[k] * potential[node];
        xv += dv[k] * x; yv += dv[k] * y; av += dv[k] * potential[node];
      }
      return Math.hypot(au * yv - av * yu, av * xu - au * xv) / (xu * yv - xv * yu);
    });
  }

  // From a node's number to its pixel, for a body turned by so many degrees.
  function placement(degrees) {
    const scale = 0.49 * SIZE / data.half_size;
    const cos = Math.cos(degrees * Math.PI / 180), sin = Math.sin(degrees * Math.PI / 180);
    return (node) => {
      const x = nodes[2 * node], y = nodes[2 * node + 1];
      return [SIZE / 2 + scale * (cos * x - sin * y - data.centre[0]), SIZE / 2 - scale * (sin * x + cos * y - data.centre[1])];
    };
  }

  function shade(pixels, [[x0, y0], [x1, y1], [x2, y2]], values) {
    const area = (x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0);
    const right = Math.min(Math.max(x0, x1, x2), SIZE - 1), bottom = Math.min(Math.max(y0, y1, y2), SIZE - 1);
    for (let y = Math.max(Math.ceil(Math.min(y0, y1, y2)), 0); y <= bottom; y++)
      for (let x = Math.max(Math.ceil(Math.min(x0, x1, x2)), 0); x <= right; x++) {
        const u = ((x - x0) * (y2 - y0) - (x2 - x0) * (y - y0)) / area;
        const v = ((x1 - x0) * (y - y0) - (x - x0) * (y1 - y0)) / area;
        if (!(u >= -1e-3 && v >= -1e-3 && u + v <= 1.001)) continue;
        const b = (1 - u - v) * values[0] + u * values[1] + v * values[2];
        const at = 4 * (y * SIZE + x);
        pixels.set(PALETTE[Math.max(0, Math.min(255, Math.floor(256 * b / data.peak_b) || 0))], at);
        pixels[at + 3] = 255;
      }
  }

  // Flux lines lie where the potential is an odd multiple of half a step.
  function trace(path, corners, potentials) {
    const levels = potentials.map((value) => value / data.line_step + 0.5);
    for (let level = Math.ceil(Math.min(...levels)); level < Math.max(...levels); level++) {
      let started = false;
      for (let i = 0; i < 3; i++) {
        const j = (i + 1) % 3;
        if ((levels[i] <= level) === (levels[j] <= level)) continue;
        const share = (level - levels[i]) / (levels[j] - levels[i]);
        path[started ? "lineTo" : "moveTo"](...corners[i].map((value, k) => value + share * (corners[j][k] - value)));
        started = true;
      }
    }
  }

  function drawColourBar() {
    const left = SIZE + 24, top = 70, height = SIZE - 140, step = 10 ** Math.floor(Math.log10(data.peak_b / 2));
    PALETTE.forEach((colour, level) => {
      context.fillStyle = `rgb(${colour.map(Math.round)})`;
      context.fillRect(left, top + height * (255 - level) / 256, 30, height / 256 + 1);
    });
    context.fillStyle = "#222";
    context.font = "26px sans-serif";
    context.textBaseline = "middle";
    context.fillText("|B| (T)", left, top - 36);
    const tick = step * (data.peak_b > 10 * step ? 5 : 1);
    for (let b = 0; b <= data.peak_b; b += tick)
      context.fillText(`\u2013 ${Number(b.toPrecision(3))}`, left + 30, top + height * (1 - b / data.peak_b));
  }

  function draw() {
    const frame = data.frames[slider.value], potential = decode(Float32Array, data.potentials[frame.row]);
    const densities = fluxDensities(potential), image = context.createImageData(SIZE, SIZE);
    const lines = new Path2D(), edges = new Path2D();
    for (let sector = 0; sector < data.sectors; sector++) {
      const stator = frame.rotation + 360 * sector / data.sectors;
      const place = [placement(stator), placement(stator + frame.rotor)];
      turns.forEach((body, t) => {
        for (const part of PARTS) {
          const numbers = part.map((k) => triangles[t * EACH + k]), corners = numbers.map(place[body]);
          shade(image.data, corners, part.map((k) => densities[t * EACH + k]));
          trace(lines, corners, numbers.map((node) => potential[node]));
        }
      });
      for (let i = 0; i < outline.length; i += 3) {
        edges.moveTo(...place[outline[i]](outline[i + 1]));
        edges.lineTo(...place[outline[i]](outline[i + 2]));
      }
    }
    context.clearRect(0, 0, canvas.width, SIZE);
    context.putImageData(image, 0, 0);
    context.lineWidth = 1;
    context.stroke(lines);
    context.lineWidth = 1.6;
    context.stroke(edges);
    drawColourBar();
    readout.textContent = frame.label;
  }

  slider.addEventListener("input", draw);
  draw();
})();
