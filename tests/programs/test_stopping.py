"""A job that is stopped, or that fails in one event, keeps the events before."""

import gzip
import json
import os
import random
import re
import signal
import subprocess
import time

from harness import BIN, COMPONENTS, ProgramTest, command, dijets, needs

SPECTRUM = "--particles g --particle-bins 1,5,200"


class Stopping(ProgramTest):
    def stopped(self, words, which, delay, **settings):
        """Its message, after the signal has come twice."""
        with subprocess.Popen(words, cwd=self.folder, text=True, stdout=subprocess.DEVNULL,
                              stderr=subprocess.PIPE, **settings) as run:
            while not list(self.folder.glob("*.partial*")):
                self.assertIsNone(run.poll())
                time.sleep(0.01)
            time.sleep(delay)
            run.send_signal(which)
            run.send_signal(which)
            self.assertEqual(run.wait(timeout=60), 1)
            self.assertEqual(list(self.folder.glob("*.partial*")), [])
            return next(line for line in run.stderr if "go on with" in line)

    def kept(self, line):
        """The files that a message names, and the first event that they lack."""
        return (re.findall(r"\S+\.incomplete_[^\s;]+", line),
                int(re.search(r"--first-event (\d+)", line)[1]))

    def test_stopped_resumed_and_merged_is_the_whole_run(self):
        moments = random.Random(1)
        names = ("SIGTERM", "SIGINT", "SIGXCPU", "SIGUSR1", "SIGUSR2")
        for n, name in enumerate(names):
            run = [f"--time 6 {SPECTRUM} --threads {1 + n % 3} --seed {n}"]
            words = command("lbt-run", [*run, "--first-event 5 --events 1e9 --summary job.json"])
            self.write("job.json", "precious")
            line = self.stopped(words, getattr(signal, name), moments.uniform(0.1, 0.3),
                                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
            (first,), end = self.kept(line)
            self.assertRegex(line, f"stopped by {name};.* --events {10**9 + 5 - end}$")
            self.assertEqual(self.text("job.json"), "precious")
            self.succeeds(*run, f"--first-event {end} --events 100 --summary rest.json")
            self.same_means(self.summary(*run, f"--first-event 5 --events {end + 95}"),
                            self.merged(first, "rest.json"))

    def test_a_failed_event_keeps_those_before_it_in_every_output(self):
        self.write("in.csv", dijets(40) + "40,21,9,9,0,0,1\n" * 60 + "41,21,9,9,0,0,1\n")
        packed = ".gz" * ("gzip" in COMPONENTS)
        run = "--input in.csv --time 0.1 --max-partons 61 --threads 3"
        outputs = f"--output a.b.csv{packed} --reference-output pp.dat --summary job"
        for number in ("", "_2"):
            done = self.call(run, outputs)
            self.assertRegex(done.stderr, r"^lbt-run: event 40 of seed 1: .*\n$")
            self.assertRegex(done.stdout, r"events +40\n")
            mark = f"incomplete_0-39{number}"
            files = [f"pp.{mark}.dat", f"a.b.{mark}.csv{packed}", f"job.{mark}"]
            self.assertEqual(self.kept(done.stderr), (files, 40))
        self.assertEqual(len(os.listdir(self.folder)), 7)
        self.assertEqual(self.summary("--time 0 --input", files[0])["events"], 40)
        self.assertEqual(self.rows("--time 0 --input", files[1]), self.rows(run, "--events 40"))
        self.assertEqual(json.loads(self.text(files[2]))["sums"],
                         self.summary(run, "--events 40")["sums"])

    def test_a_silent_pipe_does_not_hold_a_stopped_job(self):
        with subprocess.Popen("cat", stdin=subprocess.PIPE, stdout=subprocess.PIPE) as source:
            self.write("in.csv", dijets(30000))
            feeder = subprocess.Popen(["cat", "in.csv"], cwd=self.folder, stdout=source.stdin)
            line = self.stopped(command("lbt-run", ["--input - --time 0 --summary job"]),
                                signal.SIGTERM, 1, stdin=source.stdout)
            feeder.kill()
            feeder.wait()
        self.assertIn("stopped by SIGTERM", line)

    def test_a_pipe_whose_reader_is_gone_or_never_comes(self):
        os.mkfifo(self.folder / "pipe.csv")
        with subprocess.Popen(["head", "-c", "500000", "pipe.csv"], cwd=self.folder,
                              stdout=subprocess.DEVNULL):
            done = self.call("--events 1e6 --output pipe.csv --summary job")
        (file,), end = self.kept(done.stderr)
        self.assertIn("Broken pipe", done.stderr)
        self.same_means(self.summary(f"--events {end}"), self.merged(file))

        with subprocess.Popen(command("lbt-run", ["--output pipe.csv --summary idle"]),
                              cwd=self.folder, stderr=subprocess.DEVNULL) as run:
            while not list(self.folder.glob("*.partial*")):
                time.sleep(0.01)
            time.sleep(0.2)
            run.send_signal(signal.SIGUSR1)
            self.assertEqual(run.wait(timeout=60), 1)
        self.assertEqual(list(self.folder.glob("idle*")), [])

    @needs("gzip")
    def test_slices_whose_cross_section_comes_last(self):
        for name, events, sigma in [("low", 30, 5), ("high", 20000, 1)]:
            rows = "".join(f"# Event {n} weight 1 N_partons {size}\n" + "0 21 0 9 9 0 0\n" * size
                           for n in range(events) for size in [60 if n == 40 else 1])
            (self.folder / name).write_bytes(gzip.compress(
                f"# JETSCAPE_FINAL_STATE v2\n{rows}# sigmaGen {sigma} sigmaErr 0.1\n".encode()))
        run = "--input low high --slices --time 0.1"
        (file,), end = self.kept(self.call(run, "--max-partons 61 --summary job").stderr)
        self.succeeds(run, f"--first-event {end} --summary rest")
        self.assertEqual(end, 70)
        self.same_means(self.summary(run), self.merged(file, "rest"))

    def test_a_full_disk_for_one_file_loses_no_other(self):
        if not os.path.exists("/dev/full"):
            self.skipTest("there is no /dev/full")
        done = self.call("--events 2 --output out.csv --summary /dev/full")
        self.assertEqual(done.returncode, 1)
        self.assertRegex(done.stderr, "^lbt-run: /dev/full: .* kept in out.csv\n$")
        self.assertIn("leading_pt2", done.stdout)
        self.assertEqual(self.summary("--input out.csv --time 0")["events"], 2)

    @needs("mpi")
    def test_ranks_keep_the_events_that_all_have_passed(self):
        launcher = [*os.environ["LBT_MPIRUN"].split(","), BIN / "lbt-run-mpi"]
        run = f"--time 4 {SPECTRUM}"
        with subprocess.Popen([*launcher, *run.split(), "--events", "1e9", "--summary", "job"],
                              cwd=self.folder, text=True, stdout=subprocess.DEVNULL,
                              stderr=subprocess.PIPE) as job:
            while not list(self.folder.glob("*.partial*")) and job.poll() is None:
                time.sleep(0.01)
            time.sleep(1)
            job.send_signal(signal.SIGUSR1)  # which the launcher hands on
            (file,), end = self.kept(job.communicate(timeout=60)[1])
        self.same_means(self.summary(run, f"--events {end}"), self.merged(file))

        self.write("in.csv", dijets(200) + "200,21,9,9,0,0,1\n" * 60 + "201,21,9,9,0,0,1\n")
        run = "--input in.csv --time 0.1 --max-partons 61"
        done = self.call(*launcher[1:], run, "--summary job", program=launcher[0])
        (file,), end = self.kept(done.stderr)
        self.assertIn("event 200 of seed 1", done.stderr)
        self.assertTrue(190 < end <= 200)
        self.same_means(self.summary(run, f"--events {end}"), self.merged(file))
