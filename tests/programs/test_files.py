"""Compressed files, standard input and output, and several inputs."""

import gzip
import json
import lzma
import os

from harness import COMPONENTS, MUSIC, ProgramTest, dijets, needs

PACKERS = [(ending, module) for name, ending, module in [("gzip", "gz", gzip), ("xz", "xz", lzma)]
           if name in COMPONENTS]
EVENTS = dijets(40).encode()


class Files(ProgramTest):
    def put(self, name, data):
        (self.folder / name).write_bytes(data)

    def setUp(self):
        super().setUp()
        self.put("in.csv", EVENTS)
        self.expected = self.rows("--time 1 --input in.csv")
        self.expected_bytes = (self.folder / "rows.csv").read_bytes()

    def test_several_files_are_one_run(self):
        self.write("a.csv", dijets(15))
        self.write("b.csv", dijets(25, first=15))
        for inputs in ("--input a.csv b.csv", "--input a.csv --input b.csv"):
            self.assertEqual(self.rows("--time 1", inputs), self.expected)
        self.assertIn("repeats the events", self.succeeds("--input a.csv a.csv --time 0").stderr)
        self.refuses("absent.csv", "--input a.csv absent.csv --events 1")
        self.refuses("twice", "--input a.csv b.csv --output b.csv")

    def test_standard_output_holds_nothing_but_the_file(self):
        run = "--time 1 --input -" + " --jets 0.4" * ("fastjet" in COMPONENTS)
        self.assertEqual(self.piped(run, "--output -", data=EVENTS), self.expected_bytes)
        self.succeeds("--time 1 --input in.csv --output out.dat")
        self.assertEqual(self.piped(run, "--output - --output-format dat", data=EVENTS).decode(),
                         self.text("out.dat"))
        self.assertEqual(json.loads(self.piped(run, "--summary -", data=EVENTS))["events"], 40)
        self.refuses("twice", "--output - --summary -")
        self.refuses("twice", "--input - -")
        self.refuses("'root'", "--output - --output-format root")
        self.refuses("standard input: line 2", "--input -", input="pdg,E,px,py,pz\n21,5\n")

    @needs("gzip")
    def test_compressed_files_in_and_out(self):
        for ending, packer in PACKERS:
            self.put("joined", packer.compress(EVENTS[:500]) + packer.compress(EVENTS[500:]))
            self.succeeds(f"--time 1 --input joined --output out.csv.{ending}",
                          f"--summary s.json.{ending}")
            self.assertEqual(packer.decompress((self.folder / f"out.csv.{ending}").read_bytes()),
                             self.expected_bytes)
            self.assertEqual(self.summary(f"s.json.{ending}", program="lbt-merge")["events"], 40)
            piped = self.piped(f"--time 1 --input - --output - --output-format csv.{ending}",
                               data=packer.compress(EVENTS))
            self.assertEqual(packer.decompress(piped), self.expected_bytes)
            self.put("medium", packer.compress(MUSIC.read_bytes()))
            self.assertEqual(self.rows("--events 50 --draw-vertex --medium medium"),
                             self.rows("--events 50 --draw-vertex --medium", MUSIC))

    @needs("gzip")
    def test_a_damaged_compressed_file_is_an_error(self):
        # The blank lines put the damage beyond what is unpacked on opening.
        for text in (EVENTS, EVENTS + b"\n" * 1_200_000):
            for ending, packer in PACKERS:
                whole = packer.compress(text)
                damaged = [whole[:size] for size in (8, len(whole) // 2, len(whole) - 1)]
                damaged += [whole[:at] + bytes([whole[at] ^ 4]) + whole[at + 1:]
                            for at in (len(whole) // 2, len(whole) - 6)]
                for data in damaged + [whole + b"rubbish"]:
                    self.put(f"bad.{ending}", data)
                    self.refuses(f"bad.{ending}: ", f"--time 0 --input bad.{ending} --output x.csv")
        self.assertNotIn("x.csv", " ".join(os.listdir(self.folder)))

    @needs("gzip")
    def test_limits_hold_after_unpacking(self):
        self.put("line.gz", gzip.compress(EVENTS + b"1" * 3_000_000))
        self.refuses("line.gz: line 82: the line passes the limit", "--input line.gz --time 0")
        self.put("event.gz", gzip.compress(b"event,pdg,E,px,py,pz\n" + b"0,21,1,1,0,0\n" * 5000))
        self.refuses("limit of 1000 particles", "--input event.gz --max-partons 1000")
        self.put("cut.gz", gzip.compress(MUSIC.read_bytes())[:-9])
        self.refuses("cut.gz: ", "--medium cut.gz")
