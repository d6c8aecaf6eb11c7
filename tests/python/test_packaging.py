"""pip's ways of installing, in new environments, with the checkout gone afterwards."""

import gzip
import shutil
import sys
from pathlib import Path

import pytest
from program import ROOT, TWO_TRIANGLES, write
from shell import shell

QUICKLY = "--quiet --config-settings setup-args=-Doptimization=0"


@pytest.fixture(autouse=True)
def checkout(in_scratch_folder, monkeypatch):
    monkeypatch.delenv("PYTHONPATH")
    shell(f"""mkdir checkout
        git -C {ROOT} ls-files -z --cached --others --exclude-standard |
            tar -C {ROOT} --null --ignore-failed-read -T - -c | tar -C checkout -x
        {sys.executable} -m venv env""")
    write("g.txt", TWO_TRIANGLES)
    write("g.txt.gz", gzip.compress(TWO_TRIANGLES.encode()))


def python(script):
    return shell(f"env/bin/python {write('script.py', script)}")


def test_a_wheel_has_the_stable_abi_and_carries_its_libraries():
    shell(f"cd checkout; ../env/bin/pip wheel {QUICKLY} --no-deps --wheel-dir .. .")
    shutil.rmtree("checkout")
    (wheel,) = Path().glob("wedge_graph-*-abi3-*.whl")
    shell(f"env/bin/pip install --quiet --no-compile {wheel} networkx")
    printed = python("""import wedge, networkx
print(wedge.triangles("g.txt.gz").count)
print(networkx.transitivity(networkx.complete_graph(3), backend="wedge"))
print(*{line.split()[-1] for line in open("/proc/self/maps") if "isal" in line or "gomp" in line})
""").split()
    assert printed[:2] == ["2", "1.0"]
    assert {Path(name).parent.name for name in printed[2:]} == {"wedge"}


def test_from_git_with_only_a_c_compiler():
    shell("""cd checkout; git init -q; git add .
        git -c user.name=test -c user.email=test@invalid commit -qm copy""")
    install = f"env/bin/pip install {QUICKLY} --no-compile git+file://{Path('checkout').resolve()}"
    shell(install, CXX="false", PKG_CONFIG="false", CMAKE="false")
    shutil.rmtree("checkout")
    write("g.zip", b"PK\3\4" + bytes(99))
    printed = python(f"""import wedge
print(wedge.triangles("g.txt").count, wedge.triangles("{ROOT}/tests/samples/v1/graph.wg").count)
for job, path in [(wedge.read, "g.txt.gz"), (wedge.read, "g.zip"), (wedge.results, ".")]:
    try:
        job(path)
    except (ValueError, ImportError) as error:
        print(error)
""").splitlines()
    assert printed[0] == "2 3"
    for line, lack in zip(printed[1:], ["ISA-L", "libarchive", "pandas"], strict=True):
        assert lack in line
