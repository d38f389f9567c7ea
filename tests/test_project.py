"""The docs quote the examples exactly and link to what exists, and the folders form layers."""

import re
import textwrap
import unittest
from pathlib import Path

from public_names import public_names

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
LAYERS = ("core random qcd rates scattering radiation medium transport shower hadrons quench "
          "analysis jets measure io pythia parallel").split()


def snippet(path, name):
    """The lines between the two markers [name] of a file."""
    parts = re.split(rf"^ *(?://|#) \[{name}\]\n", (ROOT / path).read_text(), flags=re.M)
    return textwrap.dedent(parts[1])


class Project(unittest.TestCase):
    def test_all_code_in_the_docs_is_quoted_from_an_example(self):
        quoted = 0
        for page in PAGES:
            blocks = re.findall(r"(.*)\n```(?:cpp|cmake)\n((?s:.*?))```", page.read_text())
            for marker, code in blocks:
                source = re.fullmatch(r"<!-- (\S+) \[(\w+)\] -->", marker)
                self.assertTrue(source, f"{page.name} has code without a source:\n{code}")
                self.assertEqual(code, snippet(*source.groups()))
                quoted += 1
        self.assertGreater(quoted, 5)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            prose = re.sub(r"(?s)```.*?```", "", page.read_text())
            for target in re.findall(r"\]\((?!http)([^)#]+)", prose):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")

    def test_a_folder_includes_only_those_before_it(self):
        for header in (ROOT / "include" / "lbt").glob("*/**/*.hpp"):
            folder = header.relative_to(ROOT / "include" / "lbt").parts[0]
            allowed = LAYERS[:LAYERS.index(folder) + 1]
            for included in re.findall(r"#include <lbt/(\w+)", header.read_text()):
                self.assertIn(included, allowed, header.name)

    def test_the_reference_has_every_public_name_and_no_other(self):
        listed, header = {}, None
        page = (ROOT / "docs" / "reference.md").read_text()
        for row in re.findall(r"^\| (?:`.*|\| `.*)", page, re.M):
            first, names, meaning = row.split("|")[1:4]
            header = first.strip(" `") or header
            listed.setdefault(header, set()).update(re.findall(r"`([\w:]+)`", names))
            self.assertTrue(meaning.strip(), row)
        library = ROOT / "include" / "lbt"
        for path in library.glob("*/**/*.hpp"):
            header = path.relative_to(library).as_posix()
            self.assertEqual(listed.pop(header, set()), public_names(path), header)
            self.assertEqual("detail" in header.split("/"), not public_names(path), header)
        self.assertEqual(listed, {})

    def test_the_programs_and_examples_use_only_public_names(self):
        sources = list((ROOT / "examples").rglob("*.[ch]pp"))
        self.assertGreater(len(sources), 30)
        for source in sources:
            self.assertNotRegex(source.read_text(), r"\bdetail\s*(::|/|;|\{)", source)


if __name__ == "__main__":
    unittest.main()
