"""An option that would do nothing is warned of or refused, and left out of the help."""

import pytest
from program import TWO_TRIANGLES, harness, measure, record, refusal, results, write


@pytest.fixture(autouse=True)
def graph(in_scratch_folder):
    write("g.txt", TWO_TRIANGLES)


@pytest.mark.parametrize(
    ("job", "option"),
    [
        ("louvain --variant naive", "--effort high"),
        ("louvain --variant girvan-newman", "--seed 2"),
        ("lcc", "--unweighted"),
        ("triangles", "--unweighted"),
        ("pagerank --variant pull", "--precision single"),
        ("sssp --source 0 --variant dijkstra", "--partitioner hash"),
    ],
)
def test_it_is_warned_of_and_not_offered(job, option):
    flag = option.split()[0]
    assert f"{flag} has no effect on" in harness(job, option, "g.txt").stderr
    assert f"\n  {flag} " not in harness(job, "--help").stdout


@pytest.mark.parametrize(
    ("job", "option"),
    [
        ("louvain --variant leiden", "--effort high"),
        ("louvain --variant naive", "--seed 2"),
        ("louvain", "--unweighted"),
        ("pagerank", "--unweighted"),
        ("pagerank", "--precision single"),
        ("triangles", "--edges or"),
        ("triangles --variant merge", "--order none"),
        ("sssp --source 0 --variant pregel", "--partitioner hash"),
    ],
)
def test_one_that_is_read_is_not(job, option):
    assert "no effect" not in harness(job, option, "g.txt").stderr
    assert f"\n  {option.split()[0]} " in harness(job, "--help").stdout


def test_an_ordering_that_is_not_used():
    assert "--order has no effect" in harness("triangles g.txt --variant flat --order none").stderr


def test_one_that_changes_the_job_is_refused():
    words = "louvain g.txt --variant girvan-newman --objective"
    assert "girvan-newman does not take --objective" in refusal(words, "cpm")
    harness(words, "modularity")


def test_a_serial_variant_has_one_thread():
    assert record("louvain g.txt --variant naive --threads 2")["threads"] == 1
    assert "naive on 1 thread\n" in harness("louvain g.txt --variant naive --threads 2").stderr


def test_a_benchmark_names_the_rows():
    measure(
        "--variant naive,leiden --input g.txt --threads 1 --effort high --iterations 3 --seed 2"
    )
    assert [text for text in results()["warnings"] if "no effect" in text] == [
        "--effort has no effect on louvain/naive.",
        "--iterations has no effect on this run.",
    ]
