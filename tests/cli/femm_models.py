"""Small FEMM models with exact solutions. Run with a folder, it writes them as fuzzing seeds.

Lengths are in millimetres unless a model says otherwise, and places are complex numbers.
"""
import cmath
import math
import sys
from pathlib import Path

MU0 = 4e-7 * math.pi
DEPTH = 50
PRESCRIBED, SKIN_DEPTH, MIXED, DUAL_IMAGE, PERIODIC, ANTIPERIODIC = range(6)
BAND, ANTIPERIODIC_BAND = 6, 7
KINDS = {"Point": "PointProps", "Bdry": "BdryProps", "Block": "BlockProps",
         "Circuit": "CircuitProps"}


def polar(radius, degrees):
    return cmath.rect(radius, math.radians(degrees))


class Model:
    """Builds a .fem file as a script does: every edge brings its own two points."""

    def __init__(self):
        self.settings = {"Format": 4.0, "Frequency": 0, "LengthUnits": "millimeters",
                         "ProblemType": "planar", "Coordinates": "cartesian"}
        self.properties = {kind: [] for kind in KINDS}
        self.points, self.segments, self.arcs, self.holes, self.labels = [], [], [], [], []
        self.air = self.material("Air")

    def add(self, kind, name, **values):
        self.properties[kind].append({f"{kind}Name": f'"{name}"', **values})
        return len(self.properties[kind])

    def material(self, name, mu_r=1, curve=(), **values):
        rows = "".join(f"\n{b}\t{h}" for b, h in curve)
        return self.add("Block", name, **{"Mu_x": mu_r, "Mu_y": mu_r, **values},
                        BHPoints=f"{len(curve)}{rows}")

    def boundary(self, name, kind=PRESCRIBED, **values):
        return self.add("Bdry", name, BdryType=kind, **values)

    def circuit(self, name, current, series=True):
        return self.add("Circuit", name, TotalAmps_re=current, CircuitType=int(series))

    def point(self, at, prop=0):
        self.points.append((complex(at), prop, 0))
        return len(self.points) - 1

    def segment(self, start, end, boundary=0):
        self.segments.append((self.point(start), self.point(end), -1, boundary, 0, 0))

    def arc(self, start, end, degrees, boundary=0):
        self.arcs.append((self.point(start), self.point(end), degrees, 5, boundary, 0, 0))

    def circle(self, radius, centre=0, upper=0, lower=None):
        self.arc(centre + radius, centre - radius, 180, upper)
        self.arc(centre - radius, centre + radius, 180, upper if lower is None else lower)

    def label(self, at, material, circuit=0, turns=1, direction=0, default=False):
        angle, formula = (0, [f'"{direction}"']) if isinstance(direction, str) else (direction, [])
        self.labels.append((complex(at), material, -1, circuit, angle, 0, turns, 2 * default,
                            *formula))

    def write(self, path="model.fem", scale=1):
        def cell(value):
            is_place = isinstance(value, complex)
            return f"{value.real * scale}\t{value.imag * scale}" if is_place else str(value)

        settings = {"Depth": DEPTH * scale, **self.settings}
        lines = [f"[{key}] = {value}" for key, value in settings.items()]
        for kind, heading in KINDS.items():
            lines.append(f"[{heading}] = {len(self.properties[kind])}")
            for values in self.properties[kind]:
                lines += [f"<Begin{kind}>", *(f"  <{k}> = {v}" for k, v in values.items()),
                          f"<End{kind}>"]
        for heading, rows in [("Points", self.points), ("Segments", self.segments),
                              ("ArcSegments", self.arcs), ("Holes", self.holes),
                              ("BlockLabels", self.labels)]:
            lines += [f"[Num{heading}] = {len(rows)}", *("\t".join(map(cell, r)) for r in rows)]
        Path(path).write_bytes("\r\n".join(lines).encode("cp1252"))
        return path


def coaxial(name="wire"):
    """3 turns of 10 A in a wire of radius 2, in a default label's air out to A = 0 at radius 10."""
    model = Model()
    model.circle(2)
    model.circle(10, upper=model.boundary("A=0"))
    copper = model.material("18 AWG", Sigma=58, LamType=3, NStrands=1, WireD=1, LamFill=0.5, J_re=7)
    model.label(0, copper, model.circuit(name, 10), turns=3)
    model.label(6j, model.air, default=True)
    return model


def strip(model, widths, left=0, right=None):
    """Layers 10 high, side by side from x = 0, by default with A = 0 on the right. The field runs
    along y, and H is the current to the left over the height. Returns a place in each layer."""
    edges = [sum(widths[:k]) for k in range(len(widths) + 1)]
    right = model.boundary("zero") if right is None else right
    model.segment(0, edges[-1])
    model.segment(10j, edges[-1] + 10j)
    for x in edges:
        model.segment(x, x + 10j, left if x == 0 else right if x == edges[-1] else 0)
    return [x + width / 2 + 5j for x, width in zip(edges, widths)]


def driven_layer(direction=0, **material):
    """A coil 2 wide that drives 1000 A/m through a layer 8 wide."""
    model = Model()
    coil, layer = strip(model, [2, 8])
    model.label(coil, model.air, model.circuit("coil", 10))
    model.label(layer, model.material("layer", **material), direction=direction)
    return model


def compass(half=False, centre=0, **angles):
    """A round magnet of radius 5, along x, inside a band in a field of 0.5 T along x."""
    model = Model()
    band = model.boundary("gap", ANTIPERIODIC_BAND if half else BAND, **angles)
    field = model.boundary("field", A_0=-0.5e-3 * centre.imag, A_2=0.5e-3)
    for radius, boundary in [(5, 0), (6, band), (7, band), (12, field)]:
        if half:
            model.arc(radius, -radius, 180, boundary)
        else:
            model.circle(radius, centre, boundary)
    for inner, outer in [(0, 5), (5, 6), (7, 12)] if half else []:
        cut = model.boundary("cut", ANTIPERIODIC)
        model.segment(inner, outer, cut)
        model.segment(-outer, -inner, cut)
    model.label(centre + 1j, model.material("magnet", H_c=1e6))
    model.label(centre + 5.5j, model.air, default=True)
    return model


def open_space():
    """Wires at x = ±4 in a disc of radius 10, paired with a disc of radius 5 that stands for the
    rest of the plane. That holds wires 2.5 either side of its centre."""
    model = Model()
    halves = model.boundary("upper", PERIODIC), model.boundary("lower", PERIODIC)
    for name, current, centre, radius, x in [("near", 1, 0, 10, 4), ("far", 0, 20, 5, 2.5)]:
        circuit = model.circuit(name, current)
        model.circle(radius, centre, *halves)
        model.label(centre, model.air)
        for side in (1, -1):
            model.circle(radius / 10, centre + side * x)
            model.label(centre + side * x, model.air, circuit, side)
    return model


def halbach():
    """A ring of 1 T from radius 5 to 8, magnetised along 2 theta, round two unfed wires."""
    model = Model()
    model.circle(5)
    model.circle(8)
    model.circle(10, upper=model.boundary("zero"))
    model.label(6.5, model.material("ring", H_c=1 / MU0), direction="2*theta")
    model.label(0, model.air, default=True)
    probe = model.circuit("probe", 0)
    for side in (1, -1):
        model.circle(1, side * 2j)
        model.label(side * 2j, model.air, probe, side)
    return model


def reluctance_machine(curve):
    """The 6/4 machine of the reference data, with 20 A in phase A, as a half model."""
    model = Model()
    model.settings["Depth"] = 91.5
    steel = model.material("steel", curve=curve)
    band = model.boundary("gap", ANTIPERIODIC_BAND)
    radii = [0, 12, 30, 41, 41 + 0.4 / 3, 41.4 - 0.4 / 3, 41.4, 62.5, 76]

    def arc(radius, start, end, boundary=0):
        model.arc(polar(radius, start), polar(radius, end), end - start, boundary)

    def line(inner, outer, angle, boundary=0):
        model.segment(polar(inner, angle), polar(outer, angle), boundary)

    for inner, outer in zip(radii, radii[1:]):
        if inner != radii[4]:
            cut = model.boundary("cut", ANTIPERIODIC)
            line(inner, outer, -30, cut)
            line(inner, outer, 150, cut)
    for radius, boundary in [(12, 0), (41, 0), (radii[4], band), (radii[5], band), (41.4, 0),
                             (76, model.boundary("zero"))]:
        arc(radius, -30, 150, boundary)
    for start, end in [(-30, -16), (16, 74), (106, 150)]:
        arc(30, start, end)
    for angle in (-16, 16, 74, 106):
        line(30, 41, angle)
    for start, end in [(-30, -15), (15, 45), (75, 105), (135, 150)]:
        arc(62.5, start, end)
    for pole, name in enumerate("ABC"):
        circuit = model.circuit(name, 20 * (name == "A"))
        for side in (1, -1):
            line(41.4, 62.5, 60 * pole + side * 15)
            line(41.4, 62.5, 60 * pole + side * (15 + math.degrees(0.154)))
            model.label(polar(50, 60 * pole + side * 19), model.air, circuit,
                        66 * side * (-1)**pole)
    model.label(20, steel)
    model.label(70, steel)
    model.label(5, model.air, default=True)
    return model


CURVE = [(0, 0), (0.8, 200), (1.3, 1000), (1.5, 3000), (1.7, 10000)]

if __name__ == "__main__":
    SEEDS = [coaxial(), driven_layer(curve=CURVE, LamFill=0.9), compass(), compass(half=True),
             open_space(), halbach()]
    for number, seed in enumerate(SEEDS):
        seed.write(Path(sys.argv[1]) / f"seed{number}.fem")
