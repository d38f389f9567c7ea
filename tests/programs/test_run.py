import math
import os
import pty
import resource
import signal
import subprocess
from pathlib import Path

from harness import COMPONENTS, MUSIC, TESTS, ProgramTest, command, dijets, needs

MIXED = """event,pdg,E,px,py,pz,formation_time,event_weight,cross_section
0,21,51,50,0,0,0,3,7.5
0,22,20,0,20,0,0,3,7.5
0,4,5,3,0,0,0,3,7.5
1,2,30,0,-30,0,99,1,7.5
"""


class Results(ProgramTest):
    @needs("fastjet")
    def test_the_defaults_match_the_reference(self):
        summary = self.summary("--jets 0.3")
        for key, truth in [("partons", 265.6), ("scatterings", 132.32), ("leading_pt2", 32.979),
                           ("leading_energy_loss", 27.448), ("jet_energy_loss", 20.753),
                           ("jet_energy_loss_without_negatives", 17.412)]:
            self.assertLess(abs(summary[key]["mean"] - truth), 4 * summary[key]["error"], key)
        self.assertEqual(summary["events"], 1000)
        self.assertEqual(summary["settings"]["temperature"], 0.4)
        self.assertLess(summary["max_momentum_imbalance"], 1e-10)

    def test_the_summary_is_that_of_the_events(self):
        rows = self.rows("--events 20 --time 3 --summary s.json")
        summary = self.summary("--events 20 --time 3")
        leading = [float(row["E"]) for row in rows if row["origin"] == "jet"]
        self.assertAlmostEqual(summary["partons"]["mean"], len(rows) / 20)
        self.assertAlmostEqual(summary["leading_energy_loss"]["mean"], 100 - sum(leading) / 20)
        self.assertAlmostEqual(sum(float(row["weight"]) * float(row["E"]) for row in rows), 2000)
        self.assertIsNone(self.summary("--response leading")["max_momentum_imbalance"])

    def test_the_same_bytes_on_any_number_of_threads(self):
        self.write("in.csv", dijets(60))
        jets = "--jets 0.4 --jet-bins 30,60,120" if "fastjet" in COMPONENTS else ""
        for run in ["--events 300 --time 4",
                    "--input in.csv --medium glauber --nucleus O --time end --radiation"]:
            results = []
            for threads in (1, 2, 5):
                summary = self.summary(run, jets, f"--threads {threads} --output out.csv")
                del summary["settings"]["threads"]
                results.append((summary, self.text("out.csv")))
            self.assertTrue(all(result == results[0] for result in results))

    def test_an_event_replays_alone(self):
        rows = self.rows("--events 9 --time 3")
        self.assertEqual(self.rows("--first-event 7 --events 1 --time 3"),
                         [row for row in rows if row["event"] == "7"])
        self.assertEqual(self.rows("--first-event 1e15 --events 1")[0]["event"], str(10**15))

    def test_input_is_weighted_put_on_shell_and_passed_through(self):
        self.write("in.csv", MIXED)
        summary = self.summary("--input in.csv")
        rows = self.rows("--input in.csv")
        first = [row for row in rows if row["event"] == "0"]
        self.assertAlmostEqual(summary["partons"]["mean"], (3 * len(first) + 1) / 4)
        self.assertEqual((summary["passed_through"], summary["energy_removed_on_shell"]), (2, 1))
        self.assertEqual(summary["cross_section_pb"]["value"], 7.5)
        self.assertEqual([(row["E"], row["py"], row["y"], row["event_weight"])
                          for row in rows if row["pdg"] == "22"], [("20", "20", "8", "3")])
        self.assertAlmostEqual(float(first[2]["x"]), 4.8)
        self.assertEqual(self.rows("--input in.csv --first-event 1"), rows[-1:])
        self.assertIn("ends after 2 of the 5", self.succeeds("--input in.csv --events 5").stderr)

    def test_every_output_format_reads_back(self):
        self.write("in.csv", MIXED)

        def essentials(rows):
            return [[row[key] for key in ("event", "pdg", "weight", "E", "px", "py", "pz",
                                          "event_weight")] for row in rows]
        expected = essentials(self.rows("--input in.csv"))
        for name in ["out.csv", "out.dat"] + ["out.hepmc3"] * ("hepmc3" in COMPONENTS):
            self.succeeds("--input in.csv --output", name)
            rows = self.rows("--time 0 --input", name)
            self.assertEqual(essentials(rows), expected)
            self.assertAlmostEqual(float(rows[0]["cross_section"]), 7.5, 13)  # through mb and back

    def test_files_of_format_1_still_open(self):
        released = TESTS / "programs" / "format_1"
        for name in ["events.csv", "events.dat"] + ["events.hepmc3"] * ("hepmc3" in COMPONENTS):
            rows = self.rows("--time 0 --input", released / name)
            self.assertEqual({row["weight"] for row in rows}, {"1", "-1"})
            self.assertAlmostEqual(sum(float(row["weight"]) * float(row["E"]) for row in rows), 200)

    def test_each_option_changes_the_result_or_is_refused(self):
        self.write("in.csv", MIXED)
        bases = {"brick": [], "bjorken": ["--medium bjorken"], "input": ["--input in.csv"],
                 "grid": ["--position 0.55,1,0 --medium", MUSIC]}
        changes = {
            "--parton u": "input", "--energy 50": "input", "--direction 0,1,0": "input",
            "--temperature 0.3": "grid", "--flow 0,0.5,0": "bjorken grid",
            "--brick-size 1,1,1": "bjorken grid", "--tau0 0.3": "brick input grid",
            "--critical-temperature 0.39": "brick input", "--time 2": "", "--alpha-s 0.2": "",
            "--response leading": "", "--freeze-below 200": "", "--seed 2": "",
            "--first-event 1": "", "--draw-vertex": "brick bjorken input grid",
            "--radiation": "", "--nucleus O": " ".join(bases),
            "--formation-times none": "brick bjorken grid", "--charm-mass 2": " ".join(bases),
            "--columns pdg,E,px,py,pz": "brick bjorken grid input", "--status 1": " ".join(bases)}
        for name, base in bases.items():
            base = base + ["--events 200"] * (name != "input")
            unchanged = self.rows(*base, "--time 3")
            for change, refused_by in changes.items():
                arguments = [*base, change] + ["--time 3"] * ("--time" not in change)
                with self.subTest(base=name, change=change):
                    if name in refused_by.split():
                        self.refuses("lbt-run: ", *arguments)
                    else:
                        self.assertTrue(self.rows(*arguments) != unchanged)

    def test_vertices(self):
        placed = self.rows("--time 0 --events 1 --position 1,-2,3")[0]
        self.assertEqual([placed[axis] for axis in "xyz"], ["1", "-2", "3"])
        drawn = self.rows("--time 0 --events 50 --draw-vertex --medium", MUSIC)
        self.assertEqual(len({row["x"] for row in drawn}), 50)
        self.assertTrue(all(abs(float(row[axis]) - 1) < 0.5 for row in drawn for axis in "xy"))

    def test_extreme_partons_end_quietly(self):
        for arguments in ["--energy 0.001 --freeze-below 0", "--medium bjorken --direction 0,0,1",
                          "--medium bjorken --direction 0,0,-1"]:
            self.assertEqual(self.succeeds(arguments).stderr, "")
            self.assertEqual(self.summary(arguments)["scatterings"]["mean"], 0)
        forward = self.summary(f"--medium bjorken --time 100 --direction 1,0,{math.sinh(4)}")
        self.assertGreater(forward["scatterings"]["mean"], 1)

    def test_any_file_name_leaves_the_summary_valid(self):
        name = 'a "b" \\ \t.csv'
        summary = self.summary("--events 1 --output", Path(name))
        self.assertEqual(summary["settings"]["output"], name)
        self.summary("--events 1 --output", Path(os.fsdecode(b"\xff.csv")))

    def test_a_summary_to_standard_output_keeps_the_log(self):
        self.write("log", "before\n")
        with open(self.folder / "log", "a") as log:
            subprocess.run(command("lbt-run", ["--events 1 --summary /dev/stdout"]), stdout=log)
        self.assertRegex(self.text("log"), r'(?s)^before\n{.*"events": 1,.*}\nevents')


class Failures(ProgramTest):
    def test_bad_values_are_named(self):
        for fragment, arguments in [
                ("-5", "--energy -5"), ("nan", "--energy nan"), ("inf", "--temperature inf"),
                ("-0.4", "--temperature -0.4"), ("-0.3", "--alpha-s -0.3"), ("-1", "--time -1"),
                ("(1, 0, 0)", "--flow 1,0,0"), ("'1,0'", "--flow 1,0"), ("'x'", "--parton x"),
                ("'t'", "--parton t"), ("(0, 0, 0)", "--direction 0,0,0"), ("-3", "--events -3"),
                ("'all'", "--response all"), ("'lava'", "--medium lava"), ("--fast", "--fast"),
                ("out.txt", "--output out.txt"),
                ("'csv.xz'", "--output a.csv.gz --output-format csv.xz"),
                ("absent.csv", "--input absent.csv"),
                ("beam", "--jets 0.4 --direction 0,0,1"),
                ("twice", "--output a.csv --summary a.csv"),
                ("'--output=a.csv'", "--summary --output=a.csv"),
                ("no/such.json", "--summary no/such.json"),
                ("end never comes", "--time end"), ("'soon'", "--time soon"),
                ("end never comes", "--time end --medium bjorken --critical-temperature 0"),
                ("'U'", "--medium glauber --nucleus U"),
                ("of 20 fm", "--medium glauber --impact-parameter 20"),
                ("'-1'", "--medium glauber --impact-parameter -1"),
                ("'0'", "--parton c --charm-mass 0"), ("'-4'", "--heavy-quarks --bottom-mass -4"),
                ("4 is below the mass of 4.19", "--parton b --energy 4"),
                ("--jet-bins", "--jet-bins 1,2"), ("--jet-output", "--jet-output jets.csv"),
                ("'0'", "--max-rapidity 0"), ("--spectra-only", "--jets 0.4 --spectra-only")]:
            self.refuses(fragment, arguments)

    def test_too_many_partons_are_refused_with_advice(self):
        self.refuses("event 0 of seed 1: the event passes the limit of 5000000 partons: stop",
                     "--response full --time 60 --threads 1")
        self.refuses("limit of 10 partons", "--max-partons 10")

    def test_a_failed_run_leaves_existing_files_alone(self):
        self.write("in.csv", MIXED + "2,21,5")
        for name in ("out.csv", "summary.json"):
            self.write(name, "precious")
        outputs = "--output out.csv --summary summary.json"
        self.refuses("in.csv: line 6", "--input in.csv", outputs)
        self.refuses("out.csv: cannot be written", outputs,
                     preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9999, 9999)))
        self.assertEqual([self.text("out.csv"), self.text("summary.json")], ["precious"] * 2)
        left = [name for name in os.listdir(self.folder) if "incomplete" not in name]
        self.assertEqual(len(left), 3)

    def test_a_terminal_shows_progress_and_takes_an_interrupt(self):
        ours, theirs = pty.openpty()
        arguments = ["--events 1e8 --time 0.1"]
        with subprocess.Popen(command("lbt-run", arguments), cwd=self.folder, stderr=theirs,
                              stdout=subprocess.DEVNULL) as run:
            os.close(theirs)
            shown = b""
            while b"of 100000000 events" not in shown:
                shown += os.read(ours, 100)
            run.send_signal(signal.SIGTERM)
            self.assertEqual(run.wait(timeout=60), 1)
        os.close(ours)
        self.assertEqual(os.listdir(self.folder), [])
