import os

from harness import BIN, ProgramTest, needs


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

    def test_what_does_not_belong_together_is_refused(self):
        self.shard("a", 0, 10)
        self.shard("overlapping", 9, 10)
        self.shard("hotter", 10, 10, "--temperature 0.5")
        self.shard("reseeded", 10, 10, "--seed 2")
        self.write("cut", self.text("a")[:-30])
        self.write("newer", self.text("a").replace('"format": 1', '"format": 2'))
        for fragment, files in [("event 9 is in both", "a overlapping"), ("overlap", "a a"),
                                ("temperature is 0.5 in hotter", "a hotter"),
                                ("seed is 2", "a reseeded"), ("cut: is not a whole", "a cut"),
                                ("format 2", "newer"), ("overwritten", "a --summary a")]:
            self.refuses(fragment, files, program="lbt-merge")

    @needs("mpi")
    def test_three_ranks_give_the_result_of_one_process(self):
        run = "--events 1000 --first-event 5 --time 4"
        launcher, *launcher_options = os.environ["LBT_MPIRUN"].split(",")
        ranks = [*launcher_options, BIN / "lbt-run-mpi"]
        self.same_means(self.summary(run), self.summary(*ranks, run, program=launcher))
        failed = self.call(*ranks, "--max-partons 5", program=launcher)
        self.assertNotEqual(failed.returncode, 0)
        self.assertEqual(failed.stderr.count("event 0 of seed 1"), 1)
