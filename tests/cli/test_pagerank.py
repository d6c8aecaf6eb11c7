"""PageRank's parameters against igraph, and the promises of its tuned variants."""

import random
from pathlib import Path

import pytest
from oracle import graph_of
from program import answer, harness, record, refusal, write
from scores import assert_close, scores

VARIANTS = ["pull", "pregel", "pregel-combiner", "pregel-pull", "binned", "tiled", "auto"]


@pytest.fixture
def graph():
    """With a hub, sinks, self-loops and weights."""
    draw = random.Random(1)
    arcs = {(draw.randrange(300), int(400 * draw.random() ** 3)) for _ in range(3000)}
    return write("g.txt", "".join(f"{a} {b} {draw.uniform(0.1, 9)}\n" for a, b in sorted(arcs)))


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("weighted", [False, True])
def test_damping_personalization_and_weights_agree_with_igraph(graph, variant, weighted):
    theirs = graph_of(graph, directed=True)
    names = theirs.vs["name"]
    jumps = {"3": 2, "17": 0.5, "250": 1}
    write("jumps.txt", "".join(f"{name} {weight}\n" for name, weight in jumps.items()))
    for words, reset in [("", None), ("--personalize jumps.txt", [jumps.get(v, 0) for v in names])]:
        expected = theirs.personalized_pagerank(
            damping=0.7, reset=reset, weights="weight" if weighted else None
        )
        found = scores(
            (variant, 2), "pagerank", graph, words, "--weighted" * weighted, "--damping .7 --verify"
        )
        assert [found[name] for name in names] == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize(
    ("jumps", "cause"),
    [
        ("1 1\nnobody 1\n", "jumps.txt:2:"),
        ("1 1\n2 -1\n", "jumps.txt:2:"),
        ("1 1\n2 much\n", "jumps.txt:2:"),
        ("1 0\n", "jumps.txt"),
        ("", "jumps.txt"),
    ],
)
def test_bad_jumps_are_refused(graph, jumps, cause):
    assert cause in refusal("pagerank", graph, "--personalize", write("jumps.txt", jumps))


@pytest.mark.parametrize("damping", ["1.5", "-0.1"])
def test_damping_is_a_chance(graph, damping):
    assert "damping" in refusal("pagerank", graph, f"--damping={damping}")


@pytest.mark.parametrize("variant", ["binned", "tiled"])
def test_single_precision_is_good_for_four_digits(graph, variant):
    words = ["pagerank", graph, "--iterations 20 --verify"]
    single = scores((variant, 2), *words, "--precision single")
    double = scores(("pull", 1), *words)
    assert_close(single, double, 1e-4)
    assert record(*words, "--precision single --variant", variant)["choice"].endswith("floats")


@pytest.mark.parametrize("variant", ["binned", "tiled", "tiled --dense-tile 99999999"])
@pytest.mark.parametrize("words", ["--iterations 5", "--tolerance 1e-8 --undirected"])
def test_the_bits_do_not_depend_on_the_threads(variant, words):
    harness("generate mesh --scale 17 --output g.txt")
    outputs = set()
    for threads in [1, 2, 5]:
        harness(f"pagerank g.txt {words} --variant {variant} --threads {threads} --output ranks")
        outputs.add(Path("ranks").read_bytes())
    assert len(outputs) == 1


def distance(found, true):
    return sum(abs(found[name] - rank) for name, rank in true.items())


@pytest.mark.parametrize("kind", ["mesh", "social", "kron", "cycle"])
@pytest.mark.parametrize("direction", ["", "--undirected"])
def test_momentum_ends_at_least_as_near_as_plain_rounds(kind, direction):
    if kind == "cycle":
        write("g.txt", "".join(f"{v} {(v + 1) % 40}\n{v + 40} 0\n" for v in range(40)))
    else:
        harness("generate", kind, "--scale 10 --output g.txt")
    words = ["pagerank g.txt", direction]
    true = scores(("pull", 1), *words, "--tolerance 1e-14")
    for tolerance in ["--tolerance 1e-4", "--tolerance 1e-8"]:
        plain = distance(scores(("pull", 1), *words, tolerance), true)
        for momentum in ["", "--momentum 0.9"]:
            found = scores(("auto", 2), *words, tolerance, momentum)
            assert distance(found, true) <= plain * (1 + 1e-4)


def test_momentum_saves_rounds_but_leaves_a_given_number_of_them_alone():
    harness("generate mesh --scale 10 --output g.txt")
    words = "pagerank g.txt --undirected"
    assert answer(words)["iterations"] < 0.7 * answer(words, "--momentum 0")["iterations"]
    plain = scores(("pull", 1), words, "--iterations 30")
    assert_close(scores(("auto", 2), words, "--iterations 30"), plain, 1e-12)
