"""`fesolve validate`: the quick subset, its output forms, and that it can fail."""
import csv
import os
import re
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

from support import FESOLVE, ROOT, fesolve, fesolve_json, refusal


@pytest.mark.heavy
def test_the_quick_subset_passes_and_every_status_follows_from_its_numbers():
    rows = fesolve_json("validate", "--quick")["rows"]
    listed = fesolve_json("validate", "--quick", "--list")["benchmarks"]
    assert {row["benchmark"] for row in rows} == {entry["name"] for entry in listed}
    assert len({(row["benchmark"], row["quantity"]) for row in rows}) == len(rows)
    for row in rows:
        within = abs(row["computed"] - row["reference"]) <= row["tolerance"]
        assert row["status"] == ("pass" if within else "differs"), row
        assert bool(row["reason"]) != within, row


def test_a_topic_selects_its_benchmarks():
    listed = fesolve_json("validate", "ma", "ma_field", "exact_coaxial", "--list")["benchmarks"]
    assert [entry["name"] for entry in listed] == ["exact_coaxial", "ma_field", "ma_torque"]


def test_every_form_holds_every_row_and_reason():
    rows = fesolve_json("validate", "abdalmagid_rules")["rows"]
    table = csv.DictReader(fesolve("validate", "abdalmagid_rules", "--csv").stdout.split("\n"))
    assert [float(row["difference"]) for row in table] == [row["difference"] for row in rows]
    for form in [], ["--markdown"]:
        text = fesolve("validate", "abdalmagid_rules", *form).stdout
        assert all(row["quantity"] in text and (row["reason"] or "") in text for row in rows)


@pytest.mark.heavy
def test_the_report_shows_the_papers_figures_in_order():
    fesolve("validate", "barcaro_network", "--report", "report")
    page = Path("report/index.html").read_text()
    numbers = [f"4.{n}" for n in (*range(3, 11), 15, 16)] + ["5.10"]
    assert re.findall(r"<figcaption>Fig\. ([\d.]+)\. ", page) == numbers
    files = re.findall(r'<img src="(.*?)"', page)
    assert files == [f"barcaro_{number.replace('.', '_')}.svg" for number in numbers]
    for name in files:
        words = "".join(ElementTree.parse(Path("report", name)).getroot().itertext())
        assert re.search(r"\((N m|%|T²)\)", words), name


def test_an_installed_copy_with_a_spoilt_machine_fails():
    """The tube is drawn 1 % thicker than the one whose solution is known."""
    build = Path(FESOLVE).parent
    shutil.copytree(ROOT / "validation" / "data", "prefix/share/fesolve/validation/data")
    shutil.copytree(build / "libexec", "prefix/libexec")
    os.mkdir("prefix/share/fesolve/geometries")
    os.mkdir("prefix/bin")
    shutil.copy(FESOLVE, "prefix/bin")
    geometry = Path("prefix/share/fesolve/validation/data/exact/coaxial.geo")
    geometry.write_text(geometry.read_text().replace("10, 20,", "10, 20.1,"))
    done = subprocess.run(["prefix/bin/fesolve", "validate", "exact_coaxial", "--csv"],
                          capture_output=True, text=True, timeout=500)
    assert done.returncode == 1 and "5 of 5 rows fail" in done.stderr
    assert {row["status"] for row in csv.DictReader(done.stdout.split("\n"))} == {"fail"}


@pytest.mark.parametrize("arguments, words", [
    (["exakt"], "did you mean 'exact'"),
    (["ma_torque", "--quick"], "leave out --quick"),
    (["--json", "--markdown"], "only one"),
    (["--threads", "0"], "threads"),
])
def test_refusals(arguments, words):
    assert words in refusal("validate", *arguments)
