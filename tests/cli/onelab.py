"""A 12-slot 4-pole machine drawn for another solver, and ways to describe more of it."""
from support import DATA

MOTOR = DATA / "onelab" / "motor.geo"
SINE = "excitation={type: sine, peak: 5, cycles: 2}"


def drawn(poles, field_turns=0):
    """Assignments for this many poles in the drawing, with a field winding F if it has turns."""
    assignments = [f"parameters.DrawnPoles={poles}",
                   f"sector={{count: {4 // poles}, sign: {-1 if poles == 1 else 1}}}",
                   f"winding.regions={list(range(4000, 4000 + 6 * poles))}"]
    for pole in range(poles):
        assignments.append(f"regions.{1010 + pole}={{material: magnet, magnetisation: "
                           f"{'radial_in' if pole % 2 else 'radial_out'}}}")
        for side in (0, 1):
            coil = f"phase: F, turns: {-(-1)**(pole + side) * field_turns}" if field_turns else ""
            assignments.append(f"regions.{1100 + 2 * pole + side}={{{coil}}}")
    return assignments


def listed(poles):
    """The same winding, half slot by half slot. The first half slot is that of slot -1."""
    belts = [("A", 20), ("C", -20), ("B", 20), ("A", -20), ("C", 20), ("B", -20)]
    return [*drawn(poles), "winding=null", "excitation.cycles=2",
            *("regions.{}={{phase: {}, turns: {}}}".format(4000 + half, *belts[(half - 1) // 2 % 6])
              for half in range(6 * poles))]


def salient(poles):
    """Steel in place of the magnets."""
    return [f"regions.{1010 + pole}={{material: M400-50A}}" for pole in range(poles)]
