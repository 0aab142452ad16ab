"""The report page and the saved figures."""
import base64
import csv
import html
import io
import json
import re
import shutil
import subprocess
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree

import pytest
import yaml

from results import solved, srm_cycle, srm_position, without_band
from rings import RINGS
from support import fesolve, refusal

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
needs_browser = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")
# Moves the slider, and logs what the page then shows.
PROBE = """<script>addEventListener("load", () => {
  const slider = document.getElementById("position"), canvas = document.getElementById("field");
  const views = [0, Math.ceil(slider.max / 2), 0].map((place) => {
    slider.value = place;
    slider.dispatchEvent(new Event("input"));
    const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.height, canvas.height).data;
    return {label: document.getElementById("readout").textContent,
            hash: pixels.reduce((sum, value) => (31 * sum + value) | 0, 0)};
  });
  const broken = [...document.images].filter((image) => !image.naturalWidth).length;
  console.log(btoa(encodeURIComponent(JSON.stringify({views, broken, last: +slider.max}))));
});</script>"""
OVER_ANGLE = {"torque", "current", "flux_linkage", "order_waveforms", "radial_force",
              "tangential_force", *(f"{part}_waves_{frame}" for part in ("radial", "tangential")
                                    for frame in ("stator", "rotor"))}
AT_ONE_ANGLE = {"field", "gap_field", "gap_spectrum", "torque_by_order"}
HOSTILE = ['</script><img src=x onerror="console.error(1)">', '"; system("touch ran"); `touch ran`',
           "=1+1,&#60;_{é}^2\\n@x"]


def page_of(result):
    fesolve("report", result, "-o", "page.html")
    return Path("page.html").read_text()


def figure_names(page):
    return set(re.findall(r"<figcaption><code>(\w+)</code>", page))


def texts_of(svg):
    return {"".join(element.itertext()).strip().replace("\u200b", "")
            for element in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")}


def browse(page):
    """What the probe saw. Its own line must be the only one in the console."""
    Path("probed.html").write_text(page + PROBE)
    done = subprocess.run([CHROMIUM, "--headless", "--no-sandbox", "--disable-gpu",
                           "--disable-background-networking", "--enable-logging=stderr",
                           "--host-resolver-rules=MAP * ~NOTFOUND", "--user-data-dir=profile",
                           "--dump-dom", Path("probed.html").resolve().as_uri()],
                          capture_output=True, text=True, errors="replace", timeout=120)
    lines = [line for line in re.findall(r':CONSOLE.*?\] "(.*)", source', done.stderr)
             if "willReadFrequently" not in line]  # advice about the probe itself
    assert len(lines) == 1, done.stderr
    return json.loads(unquote(base64.b64decode(lines[0]).decode()))


def first_order():
    return solved("srm_6_4", "mesh.order=1", "sweep={from: 50, to: 80, count: 3}")


def hostile():
    case = yaml.safe_load(RINGS.read_text())
    del case["regions"]["rotor_air"], case["regions"]["stator_air"], case["regions"]["shell"]
    geometry = RINGS.with_suffix(".geo").read_text().replace('"shell"', '"=<b>shell</b>"')
    for region, phase in zip(("rotor_air", "stator_air", "=<b>shell</b>"), HOSTILE):
        case["regions"][region] = {"phase": phase, "turns": 1}
    Path("rings.geo").write_text(geometry)
    Path("rings.yaml").write_text(yaml.safe_dump(case))
    fesolve("rings.yaml", "-o", "<i>.h5", "--set", "mesh.scale=2")
    return "<i>.h5"


@pytest.mark.parametrize("result, names", [
    (srm_cycle, AT_ONE_ANGLE | OVER_ANGLE), (srm_position, AT_ONE_ANGLE), (without_band, {"field"}),
    (first_order, AT_ONE_ANGLE | {"torque", "current", "flux_linkage", "order_waveforms"})])
def test_the_page_has_the_figures_that_the_result_allows(result, names):
    page = page_of(result())
    assert figure_names(page) == names and "<h2>Inputs</h2>" in page
    assert not re.search(r'(src|href)="(?!data:)', page)
    fesolve("report", result(), "--figures", "saved")
    assert {path.stem for path in Path("saved").glob("*.svg")} == names


@needs_browser
@pytest.mark.heavy
def test_the_default_page_is_small_and_its_slider_turns_the_rotor():
    page = page_of(solved("srm_6_4", scale=1))
    assert len(page) < 5e6
    seen = browse(page)
    first, middle, again = seen["views"]
    assert seen["broken"] == 0 and seen["last"] == 89
    assert first == again and first["hash"] not in (0, middle["hash"])
    assert "angle 0°" in first["label"] and "angle 45°" in middle["label"]


@needs_browser
@pytest.mark.heavy
@pytest.mark.parametrize("result, last, label", [(srm_cycle, 35, "(regenerated)"),
                                                 (without_band, 0, ""), (first_order, 2, "65°"),
                                                 (hostile, 2, "30°")])
def test_other_results_open_without_an_error(result, last, label):
    seen = browse(page_of(result()))
    assert (seen["broken"], seen["last"]) == (0, last)
    assert seen["views"][1]["hash"] != 0 and label in seen["views"][1]["label"]


@pytest.mark.parametrize("ending, start", [("svg", b"<?xml"), ("pdf", b"%PDF"),
                                           ("png", b"\x89PNG")])
def test_a_figure_is_saved_in_the_format_that_its_name_asks(ending, start):
    fesolve("report", srm_cycle(), "--figure", "radial_force", "-o", f"figure.{ending}")
    assert Path(f"figure.{ending}").read_bytes().startswith(start)


@pytest.mark.parametrize("name, labels", [
    ("field", {"x (mm)", "y (mm)", "|B| (T)"}), ("torque", {"Rotor angle (°)", "Torque (N m)"}),
    ("radial_waves_rotor", {"Temporal order", "Amplitude (kPa)"})])
def test_figures_have_labels_with_units(name, labels):
    fesolve("report", srm_cycle(), "--figure", name)
    assert labels <= texts_of(Path(f"result_{name}.svg").read_text())


def test_names_stay_text_in_the_page_the_figures_and_the_tables():
    result = hostile()
    page = page_of(result)
    assert not re.search("<b>|<i>|<img src=x", page)
    assert "<b>shell</b>" in html.unescape(page) and "<i>.h5" in html.unescape(page)
    fesolve("report", result, "--figure", "flux_linkage", "-o", "figure.svg")
    assert set(HOSTILE) <= texts_of(Path("figure.svg").read_text())
    fesolve("compare", result, result, "--figures", "compared", "--report", "compared.html")
    assert "<img src=x" not in Path("compared.html").read_text()
    assert not list(Path().rglob("ran"))
    headings = next(csv.reader(io.StringIO(fesolve("export", result).stdout)))
    assert {f"current_{name} (A)" for name in HOSTILE} <= set(headings)
    point = fesolve("export", result, "--point", "0.017,0").stdout
    assert next(csv.DictReader(io.StringIO(point)))["region"] == "'=<b>shell</b>"


def test_compare_draws_both_curves_even_when_it_misses():
    Path("mine.csv").write_text("angle,torque\n0,10\n10,11\n20,9\n")
    fesolve("compare", srm_cycle(), "mine.csv", "--tolerance", "1%", "--figure", "overlay.svg",
            "--report", "page.html", status=1)
    assert {"result.h5", "mine.csv", "Torque (N m)"} <= texts_of(Path("overlay.svg").read_text())
    assert "torque" in figure_names(Path("page.html").read_text())


@pytest.mark.parametrize("options, words", [
    ("--figure torq", "torque"), ("--figure field -o field.jpg", "svg, pdf or png"),
    ("-o page.png", "html"), ("--angle 3", "no position"), ("--figures a -o b.html", "leave out")])
def test_refusals(options, words):
    assert words in refusal("report", srm_cycle(), *options.split())
    assert not list(Path().iterdir())
