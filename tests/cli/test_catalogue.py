"""Catalogues, and downloads from a server of the test's own on loopback."""

import gzip
import hashlib
import http.server
import socket
import threading
from pathlib import Path

import pytest
from program import TWO_TRIANGLES, harness, measure, refusal, write

CONTENT = gzip.compress(TWO_TRIANGLES.encode() * 50, 0)
CACHED = Path("cache/wedge/g.txt.gz")


class Handler(http.server.BaseHTTPRequestHandler):
    """Answers each request with the next behaviour in the server's script."""

    def do_GET(self):
        asked = self.headers.get("Range")
        self.server.requests.append((self.path, asked))
        behaviour = self.server.script.pop(0) if self.server.script else "whole"
        if isinstance(behaviour, int):
            self.send_response(behaviour)
            self.send_header("Location", "/moved/g.txt.gz")
            self.send_header("Content-Length", "0")
            self.end_headers()
            return
        resumes = asked and behaviour != "restart" and self.headers.get("If-Range") == '"v1"'
        start = int(asked[6:-1]) if resumes and behaviour != "other range" else 0
        body = b"<html>Sign in</html>" if behaviour == "page" else CONTENT[start:]
        self.send_response(206 if resumes else 200)
        if resumes:
            self.send_header("Content-Range", f"bytes {start}-{len(CONTENT) - 1}/{len(CONTENT)}")
        self.send_header("ETag", '"v1"')
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body[:100] if behaviour == "drop" else body)

    def log_message(self, *arguments):
        pass


def catalogue(port, extra=""):
    entry = f'name = "g"\nurl = "http://127.0.0.1:{port}/g.txt.gz"\ntriangles = 2\n'
    write("sets.toml", f"[[dataset]]\n{entry}{extra}")


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setenv("WEDGE_CATALOGUE", "sets.toml")
    monkeypatch.delenv("WEDGE_DATA", raising=False)
    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as running:
        running.script, running.requests = [], []
        threading.Thread(target=running.serve_forever, args=[0.01]).start()
        catalogue(running.server_port)
        yield running
        running.shutdown()


def test_a_run_downloads_once_and_follows_redirects(server):
    server.script = [302]
    (row,) = measure("--variant merge --threads 1 --dataset g")
    assert row["answer"] == {"triangles": 2}
    assert harness("fetch g").stdout.strip() == str(CACHED.resolve())
    assert [path for path, _ in server.requests] == ["/g.txt.gz", "/moved/g.txt.gz"]
    assert list(CACHED.parent.iterdir()) == [CACHED]


def test_wedge_data_and_its_subfolders_come_first(server):
    write("data/deep/er/g.txt.gz", CONTENT)
    assert harness("fetch g", env={"WEDGE_DATA": "data"}).stdout == "data/deep/er/g.txt.gz\n"
    assert server.requests == []


def test_a_dropped_download_resumes(server):
    server.script = ["drop", 503, "drop"]
    harness("fetch g")
    assert CACHED.read_bytes() == CONTENT
    assert [asked for _, asked in server.requests] == [
        None,
        "bytes=100-",
        "bytes=100-",
        "bytes=200-",
    ]


@pytest.mark.parametrize("behaviour", ["restart", "other range"])
def test_a_server_that_cannot_resume_starts_again(server, behaviour):
    server.script = ["drop", behaviour]
    harness("fetch g")
    assert CACHED.read_bytes() == CONTENT


def test_tries_are_bounded_and_the_next_run_goes_on(server):
    server.script = ["drop"] * 4
    refusal("fetch g")
    assert len(server.requests) == 4
    assert not CACHED.exists()
    harness("fetch g")
    assert server.requests[-1][1] == "bytes=400-"
    assert CACHED.read_bytes() == CONTENT


@pytest.mark.parametrize(("behaviour", "message"), [(404, "404"), ("page", "HTML page")])
def test_an_error_is_not_kept(server, behaviour, message):
    server.script = [behaviour]
    assert message in refusal("fetch g")
    assert len(server.requests) == 1
    assert list(CACHED.parent.iterdir()) == []


def test_the_checksum_is_checked(server):
    catalogue(server.server_port, f'sha256 = "{"0" * 64}"')
    assert "SHA-256" in refusal("fetch g")
    assert list(CACHED.parent.iterdir()) == []
    catalogue(server.server_port, f'sha256 = "{hashlib.sha256(CONTENT).hexdigest()}"')
    harness("fetch g")
    assert CACHED.exists()


def test_offline_it_says_what_to_put_where(server):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        catalogue(deaf.getsockname()[1])
        message = refusal("--variant merge --dataset g")
    assert "Put g.txt.gz, from http://127.0.0.1" in message
    assert str(CACHED.parent.resolve()) in message


def test_a_path_is_relative_to_its_catalogue_and_may_say_how_to_read():
    write("sets/g.csv", "n,a,b\n1,x,y\n2,y,z\n3,z,x\n")
    entry = 'name = "mine"\npath = "g.csv"\ncolumns = "a,b"\ndefault = true\ntriangles = 1\n'
    (row,) = measure(
        "--variant merge --threads 1 --catalogue", write("sets/s.toml", "[[dataset]]\n" + entry)
    )
    assert (row["dataset"], row["status"]) == ("mine", "ok")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            '[[dataset]]\nname = "g"\npath = "g"\ntriangels = 1',
            ":4: unknown key 'triangels'; did you mean 'triangles'",
        ),
        (
            '[[dataset]]\nname = "g"\ngenerate = "krom"',
            ":3: 'generate' cannot be 'krom'; did you mean 'kron'",
        ),
        (
            '[[dataset]]\nname = "g"\npath = "g"\nedges = "many"',
            ":4: 'edges' must be a whole number",
        ),
        ('\n[[dataset]]\nname = "g"', ":2: 'g' needs one of"),
        ('[[dataset]]\nname = "g', ":2: "),
        ("format = 2", ":1: format 2 is newer"),
    ],
)
def test_a_mistake_in_a_catalogue_gets_its_line(text, message):
    assert "sets.toml" + message in refusal("list --catalogue", write("sets.toml", text))
