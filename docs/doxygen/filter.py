"""Prints a header or a page as Doxygen needs it, so that neither is written for Doxygen."""

import os
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
HTML = ROOT / "build" / "docs" / "html"
INDEX = ROOT / "docs" / "reference.md"
CONCEPTS = "|".join(re.findall(r"`(\w+)` \| the concept of", INDEX.read_text("utf-8")))

# No rule may move a line, as members link to theirs in the source.
HEADER_RULES = [
    (r"\A#pragma once", "/// @file"),
    (r"\[\[[\w:, ]+(\(.*?\))?\]\] ", ""),
    (r"(?m)^(inline namespace .*|}  // inline namespace)", ""),
    # A signature shows the public concept that a detail::ExpectX stands for.
    (r"detail::ExpectEngine", "RandomEngine"),
    (r"detail::ExpectSpectrum", "EmissionSpectrum"),
    (r"detail::Expect(?!Kernel|Fill)", ""),
    # Doxygen would end a comment at */, make a dash of --, and join a trailing comment to the next.
    (r"(///.*\*)/", r"\1&zwj;/"),
    (r"(?<= )--(?=[a-z])", r"\\--"),
    (r"///<(.*)", r"/**< @brief\1 */"),
    (r"(?m)^  (?=using Promises\b)", "/** @brief What it promises: see lbt::Promise. */ "),
    (r"(///.*)\bdocs/([\w-]+)\.md", r'\1@ref page_\2 "docs/\2.md"'),
]
FENCED = r"(?ms)(^ *```.*?^ *```)"
LINK_OR_CODE = r"(?P<text>\[[^][]*\])\((?P<target>[^)\s]+)\)|`[^`]+`"


def link_concepts(comment: re.Match[str]) -> str:
    """Doxygen links a class that a comment names, but not a concept."""
    return re.sub(rf"(?<= )({CONCEPTS})(?=[ .,;]|: |$)", r'@ref lbt::\1 "\1"', comment[0])


def header(text: str) -> str:
    # Plain comments before the namespace describe the file.
    top, mark, rest = text.partition("\nnamespace ")
    top = re.sub(r"(?m)^// ", "/// ", top.replace("\n\n// ", "\n/// @file\n// "))
    text = top + mark + re.sub("///.*", link_concepts, rest)
    for pattern, replacement in HEADER_RULES:
        text = re.sub(pattern, replacement, text)
    return text


def label(page: Path, anchor: str = "") -> str:
    """Doxygen's labels are global and in ASCII, so that of a section holds its page's name."""
    if anchor:
        return page.stem + "-" + re.sub(r"[^\w-]", "", anchor, flags=re.A)
    return "index" if page.name == "README.md" else f"page_{page.stem}"


def destination(page: Path, target: str) -> str:
    """Doxygen warns of a @ref that leads nowhere."""
    if target.startswith("http"):
        return target
    file, _, anchor = target.partition("#")
    path = (page.parent / file).resolve() if file else page
    if not path.exists():
        return "@ref missing-" + path.stem
    if path.suffix == ".md":
        return "@ref " + label(path, anchor)
    return path.name if path.suffix in (".png", ".svg") else os.path.relpath(path, HTML)


def manual(page: Path) -> str:
    rows = re.findall(r"(?m)^\| (?:`\S+` )?\| (`[^|]*)\|", INDEX.read_text("utf-8"))
    names = set(re.findall(r"`([\w:]+)`", "".join(rows)))
    anchors: list[str] = []

    def heading(match: re.Match[str]) -> str:
        level, title = match[1], match[2].replace("`", "")
        if level == "#":
            return match[0] if page.name == "README.md" else f"# {title} {{#{label(page)}}}"
        anchor = re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")  # as on GitHub
        repeats = anchors.count(anchor)
        anchors.append(anchor)
        return f"{level} {title} {{#{label(page, f'{anchor}-{repeats}' if repeats else anchor)}}}"

    def inline(match: re.Match[str]) -> str:
        if match["target"]:
            text = " ".join(match["text"].replace("`", "").split())
            return f"{text}({destination(page, match['target'])})"
        name = match[0].strip("`")
        # A plain word, such as `name`, may well mean something else outside the index.
        if name in names and (page == INDEX or not re.fullmatch("[a-z]+", name)):
            return f"[{name}](@ref lbt::{name})"
        return re.sub(r"\n *", " ", match[0])

    parts = re.split(FENCED, page.read_text("utf-8"))
    for i in range(0, len(parts), 2):
        parts[i] = re.sub(LINK_OR_CODE, inline, re.sub(r"(?m)^(#+) (.*)", heading, parts[i]))
    return "".join(parts)


if __name__ == "__main__":
    source = Path(sys.argv[1]).resolve()
    filtered = manual(source) if source.suffix == ".md" else header(source.read_text("utf-8"))
    sys.stdout.buffer.write(filtered.encode())
