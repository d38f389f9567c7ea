"""draw.py on a summary of lbt-run. It needs a Python that has matplotlib."""

import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "examples" / "figures"))
from plot_summary import read_spectra  # noqa: E402

SUMMARY = json.loads((ROOT / "tests" / "programs" / "format_2" / "summary.json").read_text())


class SummaryPicture(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.path = Path(folder.name) / "my run.json"

    def draw(self):
        return subprocess.run([sys.executable, "-B", ROOT / "examples" / "figures" / "draw.py",
                               self.path], capture_output=True, text=True)

    def test_both_spectra_are_drawn_beside_the_summary(self):
        summary = SUMMARY | {"particle_spectrum": SUMMARY["jet_spectrum"][2:],
                             "settings": SUMMARY["settings"] | {"hadronise": True}}
        self.path.write_text(json.dumps(summary), encoding="utf-16")
        jets, particles = read_spectra(self.path)
        self.assertEqual([jets.title, particles.title],
                         ["Jets of hadrons, $R$ = 0.4", "Charged hadrons"])
        self.assertEqual(jets.edges, [20, 60, 200, 300])
        self.assertAlmostEqual(jets.points["vacuum"][0].value, 7.5 / 110)
        self.assertEqual(jets.points["raa"][0].value, 3)
        self.assertEqual(particles.points["raa"], [])

        done = self.draw()
        picture = self.path.with_suffix(".png")
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        self.assertIn(str(picture), done.stdout)
        self.assertEqual(picture.read_bytes()[1:4], b"PNG")

    def test_without_a_cross_section_the_spectra_are_per_event(self):
        self.path.write_text(json.dumps(SUMMARY | {"cross_section_pb": None}))
        (jets,) = read_spectra(self.path)
        self.assertIn("per event", jets.unit)
        self.assertAlmostEqual(jets.points["vacuum"][0].value, 1 / 110)

    def test_analyses_are_drawn_with_the_data_of_their_collision(self):
        bins = [{"low": 100, "high": 200, "ratio": None} | {
            key: {"mean": 2, "error": 1} for key in ("vacuum", "medium", "difference")}]
        norms = {"jets": "per_event", "a": "per_trigger", "b": "per_entry"}
        analyses = {name: {"x": {"label": r"$\pt$", "normalised": norm, "bins": bins,
                                 "shown": "difference" if name == "b" else "ratio"}}
                    for name, norm in norms.items()}
        central = {"nucleus": "Pb", "centrality": "0-10", "sqrt_s": 5020, "hadronise": True}
        for change, credit in [({"sqrt_s": 200}, ""), ({"hadronise": False}, ""), ({}, "ATLAS")]:
            settings = SUMMARY["settings"] | central | change
            self.path.write_text(json.dumps(SUMMARY | {"analyses": analyses, "settings": settings}))
            _, jets, triggered, mean = read_spectra(self.path)
            self.assertEqual(jets.about.get("credit", "")[:5], credit)
        self.assertEqual([each.points["medium"][0].value for each in (jets, triggered, mean)],
                         [2 * SUMMARY["cross_section_pb"]["value"], 2, 2])
        self.assertEqual(mean.change, "difference")
        self.assertEqual(self.draw().stderr, "")

    def test_what_cannot_be_drawn_is_refused_by_name(self):
        for text, message in [("", "not a whole summary"), ("[1]", "not a whole summary"),
                              ("{}", "lacks 'format'"), ('{"format": 1}', "--jet-bins"),
                              (json.dumps(SUMMARY | {"jet_spectrum": [{}]}), "is not a whole")]:
            self.path.write_text(text)
            with self.assertRaisesRegex(ValueError, f"my run.json: .*{message}"):
                read_spectra(self.path)
        self.path.unlink()
        self.assertRegex(self.draw().stderr, r"\Adraw.py: .*my run.json'\n\Z")

    def test_a_former_figure_names_what_replaces_it(self):
        self.path = "raa_atlas"
        self.assertEqual(self.draw().stderr, "draw.py: the figure 'data' replaces 'raa_atlas'\n")


if __name__ == "__main__":
    unittest.main()
