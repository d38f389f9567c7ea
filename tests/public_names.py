"""Finds the names that a header declares outside lbt::detail."""

import re

BRACKETS = r"<[^<>]*>|\([^()]+\)"
NOISE = r'//.*|"(?:\\.|[^"\\])*"|\'(?:\\.|[^\'\\])\'|^#.*|\[\[.*?\]\]'


def declarations(text):
    """Each declaration at namespace scope up to its body, with the namespaces around it."""
    scopes, start, depth, nesting = [], 0, 0, 0
    text = re.sub(r"(?s)#else.*?#endif", "", text)  # one branch is enough
    text = re.sub(NOISE, "", text, flags=re.M)
    for match in re.finditer(r"[{}();]", text):
        mark, head = match[0], text[start:match.start()].strip()
        nesting += {"(": 1, ")": -1}.get(mark, 0)
        if nesting > 0 or mark == ")":
            continue
        if depth == 0 and mark == "{" and re.match("(inline )?namespace ", head):
            scopes.append("" if head.startswith("inline") else head.split()[-1])
        elif depth == 0 and mark == "}":
            scopes.pop()
        else:
            if depth == 0 and head:
                yield "::".join(filter(None, scopes)), head
            depth += {"{": 1, "}": -1}.get(mark, 0)
        start = match.end()


def name_in(head):
    head = head.replace("()", "@")
    while (shorter := re.sub(BRACKETS, lambda m: "@" * (m[0][0] == "("), head)) != head:
        head = shorter
    head = re.sub(r"requires\s*@", "", head)
    found = re.search(r"\b(?:class|struct|concept|using) (\w+)|(\w+)\s*(?:@|=|$)", head)
    return found and (found[1] or found[2])


def public_names(header):
    return {(scope + "::" + name).removeprefix("lbt::")
            for scope, head in declarations(header.read_text())
            if "detail" not in scope and (name := name_in(head))}
