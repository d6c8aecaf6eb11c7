"""Each format and wrapping, and the ways in which each can be broken."""

import bz2
import gzip
import io
import lzma
import struct
import subprocess
import tarfile
import zipfile

import pytest
from program import TWO_TRIANGLES, answer, columns, harness, measure, record, refusal, write

TEXT = TWO_TRIANGLES.encode()
PAIRS = [tuple(map(int, line.split())) for line in TWO_TRIANGLES.splitlines()]
FROM_ONE = "".join(f"{a + 1} {b + 1}\n" for a, b in PAIRS)
ROWS = [[2, 3], [1, 3], [1, 2, 4], [3, 5, 6], [4, 6], [4, 5], []]
MTX = f"%%MatrixMarket matrix coordinate pattern general\n% note\n7 7 7\n{FROM_ONE}"


def metis(code="", lead="", weight=""):
    lines = [lead + " ".join(f"{v}{weight}" for v in row) for row in ROWS]
    return f"% note\n7 7 {code}\n" + "\n".join(lines) + "\n"


def sg(weighted=False):
    entries = [(v - 1, 3)[: 1 + weighted] for row in ROWS for v in row]
    offsets = [sum(map(len, ROWS[:v])) for v in range(8)]
    flat = [number for entry in entries for number in entry]
    return struct.pack(f"<?qq8q{len(flat)}i", False, len(entries), 7, *offsets, *flat)


def tar(members, mode="w:gz"):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode=mode) as archive:
        for name, content in members.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return packed.getvalue()


def zipped(members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def zstd(content):
    return subprocess.run(["zstd", "-c"], input=content, capture_output=True, check=True).stdout


def shape(*arguments, **options):
    found = record("triangles", *arguments, **options)
    return found["vertices"], found["edges"], found["answer"]["triangles"]


# name: content, and its vertices
FILES = {
    "a.mtx": (MTX, 7),
    "mtx-by-content": (MTX.lower()[1:], 7),
    "real.mtx": (
        MTX.replace("pattern", "REAL").replace(FROM_ONE, FROM_ONE.replace("\n", " 5e-1\n")),
        7,
    ),
    "a.graph": (metis(), 7),
    "crlf.graph": (metis().replace("\n", "\r\n"), 7),
    "trimmed.graph": (metis().rstrip(), 7),
    "1.graph": (metis("1", weight=" 4"), 7),
    "10.graph": (metis("10", "9 "), 7),
    "11.graph": (metis("011 2", "9 8 ", " 4"), 7),
    "100.graph": (metis("100", "9 "), 7),
    "111.graph": (metis("111", "9 8 ", " 4"), 7),
    "metis-by-content": (metis("1", weight=" 4"), 7),
    "a.gr": ("c x\np sp 7 7\n" + "".join(f"a {a + 1} {b + 1} 2\nc y\n" for a, b in PAIRS), 7),
    "dimacs-by-content": (
        "c x\np edge 7 7\n" + "".join(f"e {a + 1} {b + 1}\n" for a, b in PAIRS),
        7,
    ),
    "out.konect": (f"% sym unweighted\n% 7 6 6\n{FROM_ONE}", 6),
    "a.adj": ("0 1 2\n1 2\n2 3\n3 4 5\n4 5\n9\n", 7),
    "colons": ("0: 1 2\n1: 2\n2: 3\n3: 4 5\n4: 5\n9:\n", 7),
    "names.adjlist": ("a b c\nb c\nc d\nd e f\ne f\nalone\n", 7),
    "a.bin": (b"".join(struct.pack("<II", *pair) for pair in PAIRS), 6),
    "a.sg": (sg(), 7),
    "a.wsg": (sg(True), 7),
    "sg-by-content": (sg(), 7),
    "a.txt.bz2": (bz2.compress(TEXT[:9]) + bz2.compress(TEXT[9:]), 6),
    "a.txt.xz": (lzma.compress(TEXT), 6),
    "a.graph.gz": (gzip.compress(metis().encode()) + b"\0\0", 7),
    "a.sg.gz": (gzip.compress(sg()), 7),
    "a.zip": (zipped({"readme.html": b"<p>", "__MACOSX/._a": b"x", "a.mtx": MTX}), 7),
    "nested.zip": (zipped({"a.txt.gz": gzip.compress(TEXT)}), 6),
    "g.tar.gz": (tar({"g/g_coord.mtx": b"x", "g/g.mtx": MTX.encode(), "g/g_b.mtx": b"x"}), 7),
    "k.tar.bz2": (tar({"k/README.k": b"x", "k/meta.k": b"x", "k/out.k": TEXT}, "w:bz2"), 6),
    "l.tar": (tar({"l.v": b"0\n1\n2\n3\n4\n5\n8\n", "l.e": TEXT, "l-BFS": b"0 0\n"}, "w"), 7),
}


@pytest.mark.parametrize("name", FILES)
def test_a_format_is_told_and_read(name):
    content, vertices = FILES[name]
    assert shape(write(name, content)) == (vertices, 7, 2)
    assert answer("louvain", name)["modularity"] == pytest.approx(5 / 14)


@pytest.mark.parametrize("name", ["a.mtx", "11.graph", "a.gr", "names.adjlist", "l.tar", "a.wsg"])
def test_all_readers_and_builders_agree_on_a_format(name):
    rows = measure("--kernel read,build --threads 2 --input", write(name, FILES[name][0]))
    assert {row["status"] for row in rows} == {"ok"}


def test_standard_input_takes_any_wrapping():
    for content in [TEXT, zstd(TEXT), FILES["k.tar.bz2"][0], FILES["nested.zip"][0]]:
        assert shape("-", input=content) == (6, 7, 2)
    assert shape("- --format bin", input=FILES["a.bin"][0]) == (6, 7, 2)
    assert "standard input:2:" in refusal("triangles -", input=b"1 2\n3\n")


def test_format_overrules_the_name():
    assert shape(write("list.graph", TEXT), "--format edges") == (6, 7, 2)
    assert shape(write("rows.txt", FILES["a.adj"][0]), "--format adjacency") == (7, 7, 2)


def test_a_symmetric_format_has_both_arcs():
    assert shape(write("a.mtx", MTX.replace("general", "symmetric")), "--edges and") == (7, 7, 2)
    assert shape(write("b.mtx", MTX), "--edges and") == (7, 0, 0)
    assert shape("b.mtx --edges and --undirected") == (7, 7, 2)


def test_graphalytics_takes_its_vertex_file():
    write("g.v", "0\n1\n2\n3\n4\n5\n99999999999\n")
    assert shape(write("g.e", TEXT)) == (7, 7, 2)
    assert "g.e:8: '6' is not in the .v file" in refusal("triangles", write("g.e", TEXT + b"5 6\n"))
    assert "no .v file" in harness("triangles", write("h.e", TEXT)).stderr


def test_a_window_beyond_libarchive_is_not_called_damage():
    packed = subprocess.check_output(["zstd", "--long=31"], input=b"0 1\n" * 100_000)
    assert "zstd -dc --long=31" in refusal("triangles", write("g.txt.zst", packed))


def test_several_graphs_in_an_archive_need_a_choice():
    archive = write("two.zip", zipped({"x/a.txt": TEXT, "x/b.txt": b"1 2\n"}))
    assert "also holds x/b.txt; choose one with --member" in refusal("triangles", archive)
    assert shape(archive, "--member b.txt") == (2, 1, 0)
    assert "it has: x/a.txt, x/b.txt" in refusal("triangles", archive, "--member c.txt")


def test_a_large_metis_file_keeps_its_line_numbers():
    harness("generate mesh --scale 17 --output g.txt")
    harness("convert g.txt g.graph")
    assert shape("g.graph --threads 5") == shape("g.txt")


LONG = b"".join(b"%d %d\n" % (i, i * 7919 % 30011) for i in range(60000))
BANNER = "%%MatrixMarket matrix coordinate pattern general\n"

# name: content, and what the message must say
FAULTS = {
    "short.mtx": (
        MTX.replace("7 7 7", "7 7 8"),
        "short.mtx:3: the Matrix Market header declares 8",
    ),
    "range.mtx": (
        BANNER + "3 3 99\n" + "1 2\n" * 50 + "1 4\n" + "1 2\n" * 48,
        "range.mtx:53: vertex 4 is outside",
    ),
    "zero.mtx": (BANNER + "3 3 1\n0 1\n", "zero.mtx:3: vertex 0 is outside"),
    "wide.mtx": (BANNER + "3 4 0\n", "wide.mtx:2: the matrix is 3 by 4"),
    "huge.mtx": (
        BANNER + f"{10**12} {10**12} 1\n1 2\n",
        "huge.mtx:2: the header declares 1000000000000",
    ),
    "dense.mtx": ("%%MatrixMarket matrix array real general\n2 2\n1\n", "dense.mtx:3: the"),
    "bare.mtx": ("3 3 1\n1 2\n", "--format edges"),
    "edges.graph": (metis().replace("7 7", "7 8"), "edges.graph:2: the METIS header declares 8"),
    "few.graph": (metis().replace("7 7", "12 7"), "has lines for 7"),
    "many.graph": (metis() + "1 2\n", "many.graph:10: the METIS header declares only 7"),
    "lopsided.graph": ("3 1\n2\n\n2\n", "both its ends"),
    "huge.graph": (f"{10**12} 1\n", "huge.graph:1: the header declares"),
    "short.gr": ("p sp 3 2\na 1 2 1\n", "short.gr:1: the DIMACS header declares 2"),
    "odd.gr": ("p sp 3 1\nx 1 2 1\n", "odd.gr:2: 'x' starts no DIMACS arc"),
    "out.short": ("% sym unweighted\n% 8 6 6\n" + FROM_ONE, "out.short:2: the KONECT header"),
    "out.bip": ("% bip unweighted\n1 1\n", "bipartite"),
    "ragged.txt": ("1 2 3 4 5\n2 3\n3 4 5\n4\n", "--format adjacency"),
    "odd.bin": (b"\1\0\0\0\2\0\0\0\3", "odd.bin: it has 9 bytes"),
    "text.bin": (TEXT, "holds text"),
    "binary": (FILES["a.bin"][0], "--format bin"),
    "cut.sg": (sg()[:-4], "its GAP header needs"),
    "huge.sg": (
        struct.pack("<?qq", False, 1, 10**12),
        "huge.sg: it does not start with a GAP header",
    ),
    "page.txt.gz": (
        "\n<!DOCTYPE html>\n<html><body>Not Found</body></html>\n",
        "page.txt.gz:2: this is an HTML page",
    ),
    "book.xlsx": (zipped({"[Content_Types].xml": b"<x/>"}), "save it as CSV"),
    "cut.bz2": (bz2.compress(LONG)[:-20], "truncated"),
    "cut.xz": (lzma.compress(LONG)[:-20], "truncated"),
    "cut.zip": (zipped({"a.txt": LONG})[:50000], "truncated"),
    "cut.tar": (tar({"a.txt": LONG}, "w")[:50000], "truncated"),
    "cut.tar.gz": (tar({"a.txt": LONG})[:-4], "truncated"),
    "inner.zip": (zipped({"a.txt": b"1 2\n3\n"}), "inner.zip(a.txt):2:"),
    "long.txt": ("a b\nb " + "c" * 5000 + "\n", "long.txt:2: 'cccc"),
    "line.txt": ("1 2\n" * 300 + "1 2 " + "x" * 2**20 + "\n", "line.txt:301: the line is longer"),
}


@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_is_named(name):
    content, message = FAULTS[name]
    assert message in refusal("triangles", write(name, content))


def test_a_truncated_zstd_file_is_refused():
    assert "truncated" in refusal("triangles", write("cut.zst", zstd(LONG)[:-20]))


def test_an_archive_bomb_is_refused():
    bomb = bz2.compress(b"#" + b" " * 1022 + b"\n" * 2**22) * 100
    assert "decompresses to over 500 times" in refusal("triangles", write("bomb.bz2", bomb))


def test_a_snap_comment_that_disagrees_is_remarked_on():
    done = harness("triangles", write("g.txt", "# Nodes: 6 Edges: 9\n" + TWO_TRIANGLES))
    assert "says 9 edges, but the file has 7" in done.stderr


def test_sparse_ids_in_a_long_compressed_file():
    lines = "".join(f"{i % 9001 * 10**15} {i * 7 % 9001 * 10**7}\n" for i in range(200000)).encode()
    packed = write("g.gz", gzip.compress(lines, 1))
    answer("triangles", write("g.txt", lines), "--output plain.tsv")
    answer("triangles", packed, "--threads 2 --output packed.tsv")
    assert columns("packed.tsv") == columns("plain.tsv")
    assert {row["status"] for row in measure("--kernel read --threads 2 --input", packed)} == {"ok"}
