"""The command line and the config file."""

import unittest

from harness import COMPONENTS, ProgramTest, dijets


class Options(ProgramTest):
    def settings(self, *arguments):
        return self.summary(*arguments, "--time 0")["settings"]

    def test_a_config_file_and_the_command_line_over_it(self):
        self.write("run.ini", "# a comment\r\nenergy = 50\r\ndirection = [0, 1, 0]\r\n"
                              "events=10 # few\r\n")
        self.assertEqual(self.rows("--config run.ini --energy 20"),
                         self.rows("--energy 20 --direction 0,1,0 --events 10"))
        self.assertEqual(self.settings("--config run.ini --direction -1,0,0")["direction"],
                         [-1, 0, 0])
        self.refuses("twice", "--config run.ini --summary run.ini")
        self.refuses("absent.ini", "--config absent.ini")
        self.write("run.ini", "")
        self.assertEqual(self.settings("--config run.ini")["energy"], 100)

    def test_the_config_file_takes_the_summarys_spellings(self):
        for name in ("a.csv", "b, c.csv"):
            self.write(name, dijets(len(name)))
        self.write("run.ini", "alpha_s = 0.2\nFreeze-Below = 2\nradiation = true\n"
                              "heavy_quarks = false\ninput = b, c.csv\n")
        found = self.settings("--config run.ini")
        self.assertEqual([found[key] for key in ("alpha_s", "freeze_below", "radiation",
                                                 "heavy_quarks", "input")],
                         [0.2, 2, True, False, "b, c.csv"])
        self.write("run.ini", 'input = ["a.csv", a.csv]\n')
        self.assertEqual(self.settings("--config run.ini")["input"], ["a.csv", "a.csv"])

    def test_a_flag_set_to_false_is_not_implied(self):
        self.write("run.ini", "draw_vertex = false\nheavy_quarks = false\n")
        rows = self.rows("--config run.ini --medium glauber --time 0 --events 3")
        self.assertEqual({float(row["x"]) for row in rows}, {0})
        self.refuses("heavy-quarks is false", "--config run.ini --parton c")

    def test_a_bad_config_line_is_named(self):
        for fragment, line in [("run.ini: line 2: 'energie = 5'", "energie = 5"),
                               ("did you mean --alpha-s?", "alphas = 5"),
                               ("line 2: seed is set twice", "SEED = 3"),
                               ("line 2: 'radiation' is not", "radiation"),
                               ("maybe", "radiation = maybe"), ("'5 GeV'", "energy = 5 GeV")]:
            self.write("run.ini", f"seed = 2\n{line}\n")
            self.refuses(fragment, "--config run.ini")

    def test_a_mistyped_option_gets_a_suggestion(self):
        for typed, meant in [("--temprature 0.3", "temperature"), ("--alpha_s=0.2", "alpha-s"),
                             ("--jet 0.4", "jets"), ("--heavy", "heavy-quarks")]:
            self.refuses(f"did you mean --{meant}?", typed)
        self.refuses("--quickly; see --help", "--quickly")
        self.refuses("'extra'", "--events 1 extra")
        self.refuses("did you mean --summary?", "a --sumary b", program="lbt-merge")

    def test_numbers_as_people_type_them(self):
        found = self.settings("--events 1e2 --first-event 010 --seed 18446744073709551615",
                              "--energy +.5e2 --position=-1,+2,3e0")
        self.assertEqual([found[key] for key in ("events", "first_event", "seed", "energy",
                                                 "position")],
                         [100, 10, 2**64 - 1, 50, [-1, 2, 3]])
        for option, value in [("events", "2.5"), ("seed", "18446744073709551616"), ("seed", "nan"),
                              ("energy", "1e999"), ("energy", "5x"), ("flow", "0,0,0,0")]:
            self.refuses(f"'{value}'", f"--{option} {value}")
        self.refuses("--energy", "--energy 5 --energy 6")

    @unittest.skipIf("pythia" in COMPONENTS, "built with Pythia")
    def test_a_build_without_pythia_says_what_is_missing(self):
        for option in ("--hadronise", "--pythia dijets.cmnd"):
            self.refuses("needs Pythia 8.310", option)

    def test_help_is_grouped_and_has_examples(self):
        for program in ("lbt-run", "lbt-rates", "lbt-merge"):
            text = self.succeeds("--help", program=program).stdout
            self.assertRegex(text, rf"Examples:\s+{program} ")
        self.assertRegex(self.succeeds("--help").stdout, r"(?i)\nJets:\s+--jets R")
