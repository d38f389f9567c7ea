import json
import os
import shutil

from harness import BIN, COMPONENTS, TESTS, ProgramTest, dijets, needs

JETS = "--jets 0.4 --jet-bins 20,50,120" if "fastjet" in COMPONENTS else ""


class Shards(ProgramTest):
    def shard(self, name, first, count, more=""):
        self.succeeds(f"--time 3 --first-event {first} --events {count} --summary {name}", more)

    def test_shards_merge_into_the_whole_run_in_any_order_and_grouping(self):
        for name, first, count in [("a", 0, 100), ("b", 100, 1), ("c", 101, 299)]:
            self.shard(name, first, count, f"--threads {1 + first % 3}")
        whole = self.summary("--time 3 --events 400")
        merged = self.summary("c a b", program="lbt-merge")
        self.same_means(whole, merged)
        self.assertEqual(merged, self.summary("a b c", program="lbt-merge"))
        self.assertEqual(merged["event_ranges"], [{"first": 0, "count": 400}])

        gapped = self.succeeds("a c --summary ac", program="lbt-merge")
        self.assertIn("events 100 to 100 are missing", gapped.stderr)
        self.same_means(whole, self.summary("b ac", program="lbt-merge"))

    def test_jobs_that_differ_in_seed_merge(self):
        self.shard("a", 0, 30)
        self.shard("b", 0, 10, "--seed 2")
        merged = self.summary("b a", program="lbt-merge")
        a, b = (json.loads(self.text(name))["partons"]["mean"] for name in "ab")
        self.assertNotEqual(a, b)
        self.assertAlmostEqual(merged["partons"]["mean"], (3 * a + b) / 4)
        self.assertEqual((merged["events"], merged["settings"]["seed"]), (40, None))
        self.refuses("with seed 2", "summary.json b", program="lbt-merge")

    def test_jobs_that_differ_in_input_merge_and_files_are_known_by_their_content(self):
        self.write("a.csv", dijets(30))
        self.write("b.csv", dijets(20, first=30))
        self.write("both.csv", dijets(50))
        shutil.copy(self.folder / "b.csv", self.folder / "copy.csv")
        for name, inputs in [("a", "a.csv"), ("b", "b.csv"), ("copy", "copy.csv"),
                             ("ab", "a.csv b.csv"), ("again", "a.csv --seed 2"),
                             ("head", "a.csv b.csv --events 35"),
                             ("tail", "a.csv b.csv --first-event 35")]:
            self.succeeds(JETS, f"--time 2 --summary {name} --input {inputs}")
        whole = self.summary(JETS, "--time 2 --input both.csv")
        self.same_means(whole, self.summary("tail head", program="lbt-merge"))

        self.assertIn("both run with seed 1", self.succeeds("a b", program="lbt-merge").stderr)
        self.assertEqual(self.succeeds("again b", program="lbt-merge").stderr, "")
        merged = self.summary("a b", program="lbt-merge")
        self.assertEqual((merged["events"], merged["settings"]["input"]), (50, None))
        for ours, theirs in zip(merged.get("jet_spectrum", []), whole.get("jet_spectrum", [])):
            self.assertAlmostEqual(ours["vacuum"]["mean"], theirs["vacuum"]["mean"], 14)
        for files in ("b copy", "ab b", "summary.json copy"):
            self.refuses("overlap", files, program="lbt-merge")
        self.assertIn("more than once", self.succeeds("a again", program="lbt-merge").stderr)

    def test_cross_sections_are_averaged_and_unlike_ones_pointed_out(self):
        for name, events, value in [("a", 3, 100), ("b", 1, 104), ("c", 1, 7)]:
            self.write("in.csv", "event,pdg,E,px,py,pz,cross_section\n" +
                       "".join(f"{n},21,9,9,0,0,{value}\n" for n in range(events)))
            self.succeeds("--input in.csv --summary", name)
        self.assertEqual(self.summary("a b", program="lbt-merge")["cross_section_pb"]["value"], 101)
        self.assertIn("of 7 pb", self.succeeds("a c", program="lbt-merge").stderr)

    def test_released_summaries_open_whole(self):
        for path in sorted(TESTS.glob("programs/format_*/summary*.json")):
            released = json.loads(path.read_text())
            merged = self.summary(path, program="lbt-merge")
            for ours, theirs in zip(merged.get("parts", [merged]),
                                    released.get("parts", [released]), strict=True):
                del ours["sums"][len(theirs["sums"]):]  # later formats add at the end
            for key in released.keys() - {"format", "settings"}:
                self.assertEqual(merged[key], released[key], (path, key))
            for key in released["settings"].keys() - {"threads", "output", "summary", "events"}:
                self.assertEqual(merged["settings"][key], released["settings"][key], (path, key))
            self.assertEqual(merged["format"], 4)
            self.refuses("overlap", path, "summary.json", program="lbt-merge")
        self.assertEqual(released["format"], 4)

        old = TESTS / "programs" / "format_1" / "summary_of_input.json"
        renamed = json.loads(old.read_text())
        renamed["settings"]["input"] = "copy.csv"
        self.write("renamed.json", json.dumps(renamed))
        self.assertIn("cannot tell", self.succeeds(old, "renamed.json", program="lbt-merge").stderr)

    def test_released_summaries_merge_with_their_like(self):
        for path in (TESTS / "programs" / f"format_{n}" / "summary.json" for n in (1, 2, 3)):
            released = json.loads(path.read_text())
            released["settings"]["seed"] = 77
            for source in released.get("sources", []):
                source["seed"] = 77
            self.write("other.json", json.dumps(released))
            self.succeeds(path, "--summary migrated.json", program="lbt-merge")
            for first in (path, "migrated.json"):
                merged = self.merged(first, "other.json")
                self.assertEqual(merged["events"], 2 * released["events"])
                self.assertAlmostEqual(merged["partons"]["mean"], released["partons"]["mean"])

    def test_what_does_not_belong_together_is_refused(self):
        self.shard("a", 0, 10)
        self.shard("overlapping", 9, 10)
        self.shard("hotter", 10, 10, "--temperature 0.5")
        self.write("cut", self.text("a")[:-30])
        self.write("newer", self.text("a").replace('"format": 4', '"format": 5'))
        self.write("edited", self.text("a").replace(": 10,", ": 11,").replace(": 10\n", ": 11\n"))
        for fragment, files in [("event 9 is in both", "a overlapping"), ("overlap", "a a"),
                                ("temperature is 0.5 in hotter", "a hotter"),
                                ("cut: is not a whole", "a cut"), ("do not add up", "edited"),
                                ("format 4", "newer"), ("overwritten", "a --summary a")]:
            self.refuses(fragment, files, program="lbt-merge")

    @needs("mpi")
    def test_three_ranks_give_the_result_of_one_process(self):
        self.write("a.csv", dijets(30))
        self.write("b.csv", dijets(20, first=30))
        launcher, *launcher_options = os.environ["LBT_MPIRUN"].split(",")
        ranks = [*launcher_options, BIN / "lbt-run-mpi"]
        for run in ["--events 1000 --first-event 5 --time 4", "--events 2",
                    f"--input a.csv b.csv --first-event 4 --time 3 --radiation {JETS}"]:
            alone, shared = self.summary(run), self.summary(*ranks, run, program=launcher)
            self.same_means(alone, shared)
            self.assertEqual(alone["sources"], shared["sources"])
        for fragment, run in [("event 0 of seed 1", "--max-partons 5"), ("a stream", "--input -")]:
            failed = self.call(*ranks, run, program=launcher)
            self.assertNotEqual(failed.returncode, 0)
            self.assertEqual(failed.stderr.count(fragment), 1)
