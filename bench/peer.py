"""fesolve against GetDP, in the same run."""
import functools
import re
import shutil
from pathlib import Path

import numpy as np

from measure import (ONE_THREAD, REFERENCE, ROOT, Array, Row, percent_off, run, solve,
                     stored_torque)

FIRST_ORDER = ("parameters={}", "mesh.order=1")
# The bundled 6/4, run as the peer's model is.
AS_PEER = (f"materials.steel.bh={REFERENCE}/reference_steel.csv",
           "excitation={type: dc, current: {A: 20}}", "sweep={from: 0, to: 45, count: 46}")


def converged_torque() -> Array:
    return np.loadtxt(REFERENCE / "srm_6_4_sweep20A.csv", delimiter=",", skiprows=1, usecols=2)


def getdp(model: str, mesh: str, *options: object) -> tuple[float, Array]:
    """Its time, without meshing, and its torque."""
    seconds = run("getdp", model, "-msh", mesh, "-solve", "sweep", "-v", 1, *options,
                  "-pc_type", "cholesky", "-pc_factor_mat_solver_type", "cholmod",
                  settings=ONE_THREAD).seconds
    return seconds, np.loadtxt("sweep.txt", usecols=1)


@functools.cache
def reference_peer(scale: float) -> tuple[float, float]:
    """GetDP's time and error on the reference 6/4. It leaves the mesh in scale_SCALE.msh."""
    for name in ("srm_6_4.pro", "steel.pro"):
        shutil.copy(REFERENCE / name, ".")
    mesh = f"scale_{scale:g}.msh"
    run("gmsh", "-2", REFERENCE / "srm_6_4.geo", "-setnumber", "mesh_scale", scale,
        "-format", "msh22", "-o", mesh)
    seconds, torque = getdp("srm_6_4.pro", mesh)
    return seconds, percent_off(torque, converged_torque())


def reference() -> list[Row]:
    peer, peer_error = reference_peer(1)
    same = solve(REFERENCE / "srm_6_4.yaml", "geometry=scale_1.msh", *FIRST_ORDER, threads=1)
    same_error = percent_off(stored_torque(), converged_torque())
    bundled = solve("srm_6_4", *AS_PEER, repeats=5)
    error = percent_off(stored_torque(), converged_torque())
    default = solve("srm_6_4")
    return [
        Row("GetDP, 6/4, 46 positions", f"{peer:.1f} s, {peer_error:.2f} % off"),
        Row("Same mesh, first order, one thread",
            f"{peer / same.seconds:.1f} times faster: {same.seconds:.2f} s, {same_error:.2f} % off",
            "20 times", peer / same.seconds >= 20),
        Row("Bundled 6/4, same positions, meshing included",
            f"{peer / bundled.seconds:.1f} times faster: {bundled.seconds:.2f} s, "
            f"{error:.2f} % off", "30 times, 0.3 %", peer / bundled.seconds >= 30 and error < 0.3),
        Row("Default run, 90 positions", f"{default.seconds:.2f} s, {default.megabytes:.0f} MB",
            "200 MB", default.megabytes < 200)]


def levers() -> list[Row]:
    """Adds one thing at a time, from the peer's own mesh to the default run."""
    whole = ("parameters.sectors=1", "sector={count: 1}")
    steps = [("Second order, reference geometry at mesh_scale 2", REFERENCE / "srm_6_4.yaml",
              ("parameters.mesh_scale=2",), 1),
             ("The bundled sizes, whole machine", Path("srm_6_4"), AS_PEER + whole, 1),
             ("Half the machine", Path("srm_6_4"), AS_PEER, 1),
             ("Two threads", Path("srm_6_4"), AS_PEER, 2)]
    rows = []
    for name, model, assignments, threads in steps:
        done = solve(model, *assignments, threads=threads)
        rows.append(Row(name, f"{done.seconds:.2f} s, {done.field('unknowns')} unknowns, "
                              f"{percent_off(stored_torque(), converged_torque()):.2f} % off"))
    return rows


def time_against_error() -> list[Row]:
    """Draws build/time_error.svg."""
    curves = {"GetDP, first order, one thread": [reference_peer(scale) for scale in (2, 1, 0.5)]}
    for order, scales in ((1, (1, 0.5, 0.25)), (2, (2, 1.4, 1, 0.7, 0.5))):
        points = curves[f"fesolve, {['first', 'second'][order - 1]} order, two threads"] = []
        for scale in scales:
            done = solve("srm_6_4", *AS_PEER, f"mesh={{order: {order}, scale: {scale}}}", repeats=1)
            points.append((done.seconds, percent_off(stored_torque(), converged_torque())))
    plots = ", ".join(f"'-' with linespoints pointtype 7 linewidth 2 title '{name}'"
                      for name in curves)
    Path("plot.gp").write_text(
        "set terminal svg size 640,400 background 'white' font 'sans,13'\n"
        "set output 'time_error.svg'\nset logscale xy\nset grid\nset key bottom right\n"
        "set xlabel 'time for 46 positions (s)'\nset ylabel 'worst torque error (% of peak)'\n"
        f"plot {plots}\n" + "".join("".join(f"{x} {y}\n" for x, y in points) + "e\n"
                                    for points in curves.values()))
    run("gnuplot", "plot.gp")
    shutil.copy("time_error.svg", ROOT / "build")
    return [Row(name, "; ".join(f"{x:.3g} s, {y:.2g} %" for x, y in points))
            for name, points in curves.items()]


# The physical tags that machine.pro expects.
TAGS = {"stator_iron": 1, "rotor_iron": 2, "shaft": 3, "stator_air": 4, "coils": 4, "rotor_air": 5,
        "interpoles": 5, "magnets_north": 6, "magnets_south": 7, "outer": 21, "band_stator": 22,
        "band_rotor": 23}
GO, RETURN = 11, 12


def shared_mesh(machine: str) -> set[int]:
    """Meshes a 12-tooth machine whole into shared.msh, with a coil on teeth 0 and 6."""
    run("gmsh", "-2", ROOT / "geometries" / f"{machine}.geo", "-setnumber", "sectors", 1,
        "-clscale", 0.7, "-format", "msh22", "-o", "whole.msh")
    text = Path("whole.msh").read_text()
    names = dict(re.findall(r'^\d (\d+) "(.*)"$', text, re.MULTILINE))
    nodes, elements = (text.split(f"${name}\n")[1].split("$End")[0].splitlines()
                       for name in ("Nodes", "Elements"))
    places = {words[0]: complex(float(words[1]), float(words[2]))
              for words in map(str.split, nodes[1:])}
    rows = [line.split() for line in elements[1:]]
    for words in rows:
        name, centre = names[words[3]], sum(places[node] for node in words[5:])
        tag = TAGS[name]
        if name == "coils" and abs(centre.imag) < np.tan(np.radians(15)) * abs(centre.real):
            tag = GO if centre.imag > 0 else RETURN
        words[3] = words[4] = str(tag)
        corners = [places[node] for node in words[5:]]
        if len(corners) == 3 and ((corners[1] - corners[0]) / (corners[2] - corners[0])).imag > 0:
            words[5], words[6] = words[6], words[5]
    Path("shared.msh").write_text("\n".join(
        ["$MeshFormat", "2.2 0 8", "$EndMeshFormat", "$Nodes", *nodes, "$EndNodes", "$Elements",
         elements[0], *map(" ".join, rows), "$EndElements", ""]))
    return {int(words[3]) for words in rows}


def same_mesh(machine: str) -> Row:
    tags = shared_mesh(machine)
    regions = {1: "material: steel", 2: "material: steel", 3: "", 4: "", 5: "",
               6: "material: magnet, magnetisation: radial_out",
               7: "material: magnet, magnetisation: radial_in",
               GO: "current_density: 5e6", RETURN: "current_density: -5e6"}
    Path("shared.yaml").write_text(
        "geometry: shared.msh\nunit: mm\ndepth: 100\nmesh: {order: 1}\nboundaries: {21: zero}\n"
        "band: {stator: 22, rotor: 23}\nsweep: {from: 0, to: 22, count: 23}\nmaterials:\n"
        f"  steel: {{bh: '{REFERENCE}/reference_steel.csv'}}\n  magnet: {{br: 1.2, mu_r: 1}}\n"
        "regions:\n" + "".join(f"  {tag}: {{{keys}}}\n" for tag, keys in regions.items()
                               if tag in tags))
    shutil.copy(ROOT / "bench" / "machine.pro", ".")
    shutil.copy(REFERENCE / "steel.pro", ".")
    peer, peer_torque = getdp("machine.pro", "shared.msh")
    ours = solve("shared.yaml", threads=1)
    return Row(f"{machine}: same mesh, first order, one thread, {ours.field('unknowns')} unknowns",
               f"{peer / ours.seconds:.1f} times faster: {ours.seconds:.2f} s; the torques differ "
               f"by {percent_off(stored_torque(), peer_torque):.1f} %")


def other_machines() -> list[Row]:
    return [same_mesh("srm_12_8"), same_mesh("barcaro_spm")]
