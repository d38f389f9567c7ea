"""The compiler's first error names the member at fault. Usage: test_mistakes.py COMPILER [flags]"""

import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
COMMAND = [*sys.argv[1:], "-std=c++20", f"-I{HERE.parents[1] / 'include'}"]
RIGHT = (HERE / "own_policies.cpp").read_text()

# By concept: the right text, the wrong one, and what the first error must say.
MISTAKES = {
    "MatrixElements": ("lbt::Channel, lbt::Mandelstam) const", "lbt::Mandelstam) const",
                       "operator()(Channel, Mandelstam) const"),
    "HeavyMatrixElements": ("Mandelstam, double) const", "Mandelstam) const", "double mass2"),
    "Cutoff": ("double factor(", "double weight(", "`double factor("),
    "ThermalStatistics": ("double occupation_above(", "double above(", "occupation_above("),
    "Coupling": ("double max_alpha_s(", "double most(", "max_alpha_s()"),
    "Coupling, as a number": ("paper{Alpha{}}", "paper{0.3}", "FixedCoupling{0.3}"),
    "Rates": ("reduced_rate(auto,", "reduced_rate(lbt::Species,", "reduced_rate(Channel"),
    "Sampler": ("explicit Idle(const lbt::ElasticModel&) {}", "", "sampler needs a constructor"),
    "EmissionSpectrum": ("Emitter&, double, double) const", "Emitter&, double, double)",
                         "operator()(const Emitter&"),
    "Kernel": ("double debye_mass_squared(", "double mu2(", "debye_mass_squared("),
    "Kernel, not const": ("RandomStream& rng) const", "RandomStream& rng)", "scatter("),
    "ModelKernel": ("const auto& rates()", "const auto& table()", "`rates() const`"),
    "InelasticKernel": ("lbt::Transport{paper,", "lbt::Transport{Sink{},", "debye_mass_squared("),
    "Process, without a bound": ("double rate_bound(", "double bound(", "rate_bound("),
    "Process, not const": ("FluidCell&, RandomStream&) const", "FluidCell&, RandomStream&)",
                           "interact("),
    "RateSource": ("double rate(const Parton&, const FluidCell&) const",
                   "double rate(const Parton&, const FluidCell&)", "`double rate("),
    "Medium": ("FourVector&) const", "FourVector&)", "`FluidCell at("),
    "Medium, with a promise alone": (
        "struct Plasma {", "struct Plasma { using Promises = lbt::Promises<Plasma, "
        "lbt::Promise::uniform>; lbt::Passage passage(auto, auto) const { return {}; }", "cell()"),
    "Propagator": ("lbt::Stop advance(", "bool advance(", "`Stop advance("),
    "EquationOfState": ("double entropy_density(", "double entropy(", "entropy_density("),
    "Fragmenter": ("lbt::Event&, RandomStream&) const", "lbt::Event&) const", "ColourString"),
    "Resolution": ("PartonPair&) const", "PartonPair&)", "operator()(const PartonPair&) const"),
    "Observer": ("[](const lbt::Observation&)", "[](const lbt::Scattering&)",
                 "operator()(const Observation&)"),
    "Analysis, by value": ("lbt::PairedHistogram&)", "lbt::PairedHistogram)", "a reference to"),
    "RandomEngine": ("static constexpr unsigned max()", "unsigned max()", "`max()`"),
}


class Mistakes(unittest.TestCase):
    def test_each_concept(self):
        with tempfile.TemporaryDirectory() as folder:
            # Both GCC and Clang take a precompiled header from beside one that is included so.
            header = Path(folder) / "all.hpp"
            header.write_text("".join(re.findall("#include .*\n", RIGHT)))
            subprocess.run([*COMMAND, "-xc++-header", header, "-o", f"{header}.gch"], check=True)

            def errors(source):
                result = subprocess.run([*COMMAND, "-include", header, "-fsyntax-only", "-xc++",
                                         "-"], input=source, text=True, capture_output=True)
                return re.findall(r"error: .*", result.stderr)

            self.assertEqual(errors(RIGHT), [])
            for concept, (right, wrong, named) in MISTAKES.items():
                with self.subTest(concept):
                    self.assertEqual(RIGHT.count(right), 1)
                    first, *_ = errors(RIGHT.replace(right, wrong))
                    self.assertRegex(first, "static.assert")
                    self.assertIn(named, first)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
