"""The examples of the README and the manual, and a release's calls, as they are printed."""

import doctest
import re
import shutil

from program import ROOT, harness, write

CALLS = "from,to,weight\nann,bo,5\nbo,cy,2\ncy,ann,1\ncy,di,1\ndi,ed,3\ned,flo,4\nflo,di,2\n"


def test_the_readme(capsys):
    write("calls.csv", CALLS)
    (example,) = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text(), re.S)
    assert len(example.splitlines()) <= 5
    exec(example, {})
    assert capsys.readouterr().out.startswith("2\n")


def test_the_manual():
    text = (ROOT / "docs" / "python.md").read_text()
    write("calls.csv", CALLS)
    assert CALLS in text
    (words,) = re.findall(r"^harness (.*)", text, re.M)
    harness(words, "--no-flame --plots none")
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", text, re.S))
    test = doctest.DocTestParser().get_doctest(examples, {}, "python.md", None, 0)
    failed, tried = doctest.DocTestRunner().run(test)
    assert (failed, tried > 35) == (0, True)


def test_the_calls_of_a_release():
    shutil.copytree(ROOT / "tests" / "samples" / "a5382cb", ".", dirs_exist_ok=True)
    failed, tried = doctest.testfile("calls.txt", module_relative=False)
    assert (failed, tried > 15) == (0, True)
