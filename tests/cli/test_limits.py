"""Every file that is parsed has limits of size and nesting."""

import pytest
from program import harness, refusal, results, write

DEEP = {
    "dotted": ("a" + ".a" * 300_000 + " = 1", "2: keys and brackets"),
    "quoted": ("'#'" + '."\\""' * 100_000 + " = 1", "2: keys and brackets"),
    "header": ("[a" + " . a" * 100_000 + "]", "2: keys and brackets"),
    "arrays": ("a = " + "[" * 300_000, "2: keys and brackets"),
    "after a long string": ('a = ["""x"""", ' + "{a=" * 100_000, "2: keys and brackets"),
    "large": ("#" * (2 << 20), " a file of this kind may have up to 1 MB"),
    "nul": ("\0", " it has a NUL byte"),
}


@pytest.mark.parametrize("kind", DEEP)
def test_settings_have_limits_of_size_and_nesting(kind):
    text, cause = DEEP[kind]
    write("deep.toml", f"format = 1\n{text}\n")
    for words in [
        "study deep.toml",
        "list --catalogue deep.toml",
        "--variant merge --peer deep.toml",
    ]:
        assert f"deep.toml:{cause}" in refusal(words)


def test_dots_and_brackets_in_texts_are_no_nesting():
    noise = ".[{" * 100
    write("s.toml", f'# {noise}\ntitle = \'{noise}\'\n[[pipeline]]\nvariant = """merge"""\n')
    harness("study s.toml --dataset kron-8 --repeat 1 --no-flame --plots none --out out")
    assert results()["study"]["title"] == noise


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("out/results.json", "[" * 300_000),
        ("g.json", '{"nodes": [{"id": ' + "[" * 300_000),
        ("g.gml", "graph " + "[ a " * 300_000),
        ("g.dot", "digraph " + "{" * 300_000),
        ("g.graphml", "<graphml><graph>" + "<node id='a'><graph>" * 100_000),
    ],
    ids=lambda value: value[:16],
)
def test_deep_documents_are_refused(name, text):
    write(name, text)
    assert name in refusal("report out" if name.startswith("out") else f"triangles {name}")
