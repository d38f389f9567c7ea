"""Fails on any warning of Doxygen's, and on any public name without a comment.

Doxygen alone is silent on enumerators, and on all that is inside an undocumented namespace."""

import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

OUTPUT = Path(__file__).resolve().parents[2] / "build" / "docs"


def is_bare(entry: ElementTree.Element) -> bool:
    parts = entry.findall("briefdescription") + entry.findall("detaileddescription")
    return not any(text.strip() for part in parts for text in part.itertext())


def needs_comment(member: ElementTree.Element) -> bool:
    is_special = member.findtext("argsstring", "").endswith(("=default", "=delete"))
    is_destructor = member.findtext("name", "").startswith("~")
    return member.get("prot") != "private" and not is_special and not is_destructor


def bare_names() -> Iterator[str]:
    for path in sorted((OUTPUT / "xml").glob("*.xml")):
        for scope in ElementTree.parse(path).findall("compounddef"):
            name = scope.findtext("compoundname", "")
            is_ours = name.split("::")[0] == "lbt" and scope.get("kind") != "dir"
            if not is_ours or scope.get("prot") == "private":
                continue
            if is_bare(scope):
                yield name
            for member in filter(needs_comment, scope.iter("memberdef")):
                for entry in filter(is_bare, [member, *member.iter("enumvalue")]):
                    yield f"{name}::{entry.findtext('name')}"


if __name__ == "__main__":
    faults = (OUTPUT / "warnings.txt").read_text().splitlines()
    faults += [f"{name} has no comment" for name in bare_names()]
    sys.exit("\n".join(dict.fromkeys(faults)) or None)  # each once
