"""Writes Python sources with what `ast.parse` makes of them, for tests.rs.

    oracle.py library          each file of the standard library, with its outline
    oracle.py mutants COPIES   copies of those files that lack one token, with no outline
    oracle.py texts TEXT...    each text, with its outline

A case is three blocks: a label, the source, and the outline or `error`. A block is a line
with its length in bytes, and then those bytes.
"""

import ast
import io
import random
import sys
import sysconfig
import tokenize
import warnings
from collections.abc import Iterator
from pathlib import Path

# Copies of larger files would take most of the time and show nothing else.
LARGEST_MUTANT = 20_000


def library() -> Iterator[tuple[str, bytes]]:
    root = Path(sysconfig.get_path("stdlib"))
    for path in sorted(root.rglob("*.py")):
        if "site-packages" not in path.parts:
            yield str(path.relative_to(root)), path.read_bytes()


def mutants(copies: int) -> Iterator[tuple[str, bytes]]:
    chance = random.Random(1)
    for label, source in library():
        if len(source) > LARGEST_MUTANT or not source.isascii() or parse(source) is None:
            continue
        lines = io.StringIO(source.decode(), newline=None).readlines()
        tokens = tokenize.generate_tokens(iter([*lines, ""]).__next__)
        code = [token for token in tokens if token.string and token.type not in (tokenize.COMMENT, tokenize.NL)]
        for token in chance.sample(code, min(copies, len(code))):
            (first, start), (last, end) = token.start, token.end
            rest = [*lines[: first - 1], lines[first - 1][:start], lines[last - 1][end:], *lines[last:]]
            yield f"{label}:{first}:{start} without {token.string[:20]!r}", "".join(rest).encode()


def parse(source: bytes) -> ast.Module | None:
    try:
        return ast.parse(source)
    except (SyntaxError, ValueError):
        return None


def outline(tree: ast.Module) -> str:
    nodes = (node for node in ast.walk(tree) if isinstance(node, (ast.stmt, ast.expr)))
    return "".join(
        f"{type(node).__name__} {node.lineno}:{node.col_offset}-{node.end_lineno}:{node.end_col_offset}\n"
        for node in nodes
    )


def main(mode: str, *arguments: str) -> None:
    warnings.simplefilter("ignore")
    if mode == "library":
        cases = library()
    elif mode == "mutants":
        cases = mutants(int(arguments[0]))
    else:
        cases = ((repr(text), text.encode()) for text in arguments)
    for label, source in cases:
        tree = parse(source)
        result = "error" if tree is None else "" if mode == "mutants" else outline(tree)
        for block in (label.encode(), source, result.encode()):
            sys.stdout.buffer.write(b"%d\n%b" % (len(block), block))


if __name__ == "__main__":
    main(*sys.argv[1:])
