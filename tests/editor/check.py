"""Opens the sample crate in rust-analyzer: no diagnostics, completion in actions, and links to rules.

Usage: check.py [PATH OF RUST-ANALYZER]
"""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

SAMPLE = Path(__file__).resolve().parent / "sample"
MAIN = SAMPLE / "src" / "main.rs"


class Server:
    """A language server, spoken to over its standard streams."""

    def __init__(self, program: str) -> None:
        self.process = subprocess.Popen([program], stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=SAMPLE)
        self.requests = 0

    def notify(self, method: str, params: Any, **more: int) -> None:
        assert self.process.stdin
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.process.stdin.flush()

    def receive(self) -> dict[str, Any]:
        assert self.process.stdout
        header = self.process.stdout.readline()
        assert header, "the server has ended"
        while self.process.stdout.readline().strip():
            pass
        return json.loads(self.process.stdout.read(int(header.split(b":")[1])))

    def ask(self, method: str, params: Any) -> Any:
        self.requests += 1
        self.notify(method, params, id=self.requests)
        while (message := self.receive()).get("id") != self.requests or "method" in message:
            pass
        # The server drops a request if its own work has changed what it knows.
        if message.get("error", {}).get("code") in (-32801, -32802):
            return self.ask(method, params)
        return message["result"]


def place(before: str, after: str) -> dict[str, Any]:
    """The place in `main.rs` between two texts."""
    text = MAIN.read_text()
    lines = text[: text.index(before + after) + len(before)].split("\n")
    return {"textDocument": {"uri": MAIN.as_uri()}, "position": {"line": len(lines) - 1, "character": len(lines[-1])}}


def check(server: Server) -> None:
    options = {"checkOnSave": False, "cachePriming": {"enable": False}}
    abilities = {"experimental": {"serverStatusNotification": True}, "textDocument": {"diagnostic": {}}}
    server.ask("initialize", {"rootUri": SAMPLE.as_uri(), "capabilities": abilities, "initializationOptions": options})
    server.notify("initialized", {})
    while not (status := server.receive().get("params") or {}).get("quiescent"):
        pass
    assert status["health"] == "ok", status

    for file in sorted(SAMPLE.glob("src/**/*.rs")):
        found = server.ask("textDocument/diagnostic", {"textDocument": {"uri": file.as_uri()}})["items"]
        assert not found, (file, found)

    for before, after, wanted in [
        ("{ (sign.tr", "im()", "trim_start"),
        ("trim(), re", "st)", "rest"),
        ("(n, na", "mes", "names"),
        ("names[$span.", "start", "end"),
    ]:
        items = (server.ask("textDocument/completion", place(before, after)) or {}).get("items", [])
        assert any(item["label"].startswith(wanted) for item in items), (wanted, [it["label"] for it in items])

    for use, declaration in [
        (("$rest:", "Rest"), ("        ", "Rest: Vec")),
        (("num | ", "list"), ("        ", "list ->")),
        (("$( ", "value )"), ("        ", "value ->")),
        (("value -> ", "num"), ("token ", "num")),
        (("tree::Rule::", "list"), ("        ", "list ->")),
        (("spaced::", "parse"), ("        ", "Pair:")),
    ]:
        targets = [it["range"]["start"] for it in server.ask("textDocument/definition", place(*use)) or []]
        assert place(*declaration)["position"] in targets, (use, targets)


if __name__ == "__main__":
    subprocess.run(["cargo", "check", "--quiet"], cwd=SAMPLE, check=True)
    editor = Server(sys.argv[1] if len(sys.argv) > 1 else "rust-analyzer")
    try:
        check(editor)
    finally:
        editor.process.kill()
    print("the editor agrees with the compiler")
