"""Help, lists and mistakes on the command line."""

import os
import re
import subprocess

import pytest
from program import command, harness, refusal


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--varient all", "did you mean '--variant'"),
        ("triangels g.txt", "did you mean 'triangles'"),
        ("--variant bitmop", "did you mean 'bitmap'"),
        ("--variant all --kernel luvain", "did you mean 'louvain'"),
        ("--variant all --dataset krom-13", "did you mean 'kron-13'"),
        ("--variant all --threads 0", "--threads takes a whole number from 1"),
        ("--variant all --repeat many", "--repeat takes a whole number"),
        ("--variant all --timeout 0", "--timeout takes a number above 0"),
        ("--variant all --edges xor", "--edges cannot be 'xor'"),
        ("--variant all --input none.txt", "none.txt: No such file"),
        ("--variant", "--variant needs a value"),
        ("triangles", "usage: harness triangles FILE"),
        ("triangles a b", "unexpected 'b'"),
        ("triangles g.txt --resolution 2", "does not take --resolution"),
        ("triangles g.txt --variant dense", "triangles has no variant 'dense'"),
        ("louvain g.txt --resolution -1", "--resolution takes a number that is 0 or more"),
        ("generate kron", "give --scale"),
        ("generate tree --scale 4", "choose from kron, uniform, social, mesh"),
        ("report nowhere", "nowhere/results.json: No such file"),
    ],
)
def test_a_mistake_is_named(words, message):
    assert message in refusal(words)
    assert os.listdir() == []


def test_help_ends_with_examples():
    assert "Examples:" in harness("--help").stdout.split("\n\n")[-1]
    assert "Example:" in harness("triangles --help").stdout.split("\n\n")[-1]


def test_list_names_variants_and_data_sets():
    listed = harness("list").stdout
    for name in ["read/simd", "build/radix", "order/degree", "louvain/dense", "kron-13"]:
        assert name in listed


def test_generate_repeats_itself():
    first = harness("generate social --scale 8 --seed 3").stdout
    assert first == harness("generate social --scale 8 --seed 3").stdout
    assert first != harness("generate social --scale 8 --seed 4").stdout
    assert harness("generate kron --scale 8").stdout.count("\n") == 16 * 256


def test_a_message_is_written_in_one_piece():
    # This kind of pipe gives each write to a read of its own.
    reader, writer = os.pipe2(os.O_DIRECT)
    subprocess.run(command("triangles none.txt"), stderr=writer, check=False)
    os.close(writer)
    with open(reader, "rb", buffering=0) as pipe:
        assert re.fullmatch(rb"harness: .*none\.txt.*\n", pipe.read(4096))
