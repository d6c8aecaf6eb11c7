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
        {sys.executable} -m venv env
        cd checkout; git init -q; git add .
        git -c user.name=test -c user.email=test@invalid commit -qm copy""")
    write("g.txt", TWO_TRIANGLES)
    write("g.txt.gz", gzip.compress(TWO_TRIANGLES.encode()))


def python(script):
    return shell(f"env/bin/python {write('script.py', script)}")


def test_a_manylinux_wheel_carries_its_libraries_and_their_licences():
    shell("checkout/tools/build_wheel.sh dist -Csetup-args=-Doptimization=0", PYTHON=sys.executable)
    shutil.rmtree("checkout")
    (wheel,) = Path("dist").glob("wedge_graph-*-abi3-manylinux*.whl")
    shell(f"env/bin/pip install --quiet --no-compile {wheel} networkx")
    (notices,) = Path("env").glob("**/wedge_graph-*.dist-info/licenses")
    for library, words in [("libgomp", "GCC RUNTIME LIBRARY EXCEPTION"), ("libisal", "Intel")]:
        assert any(words in path.read_text() for path in (notices / library).iterdir())
    printed = python("""import wedge, networkx
print(wedge.triangles("g.txt.gz").count)
print(networkx.transitivity(networkx.complete_graph(3), backend="wedge"))
print(*{line.split()[-1] for line in open("/proc/self/maps") if "isal" in line or "gomp" in line})
""").split()
    assert printed[:2] == ["2", "1.0"]
    assert {Path(name).parent.name for name in printed[2:]} == {"wedge_graph.libs"}


def test_the_source_distribution_with_only_a_c_compiler():
    shell("env/bin/pip install --quiet build; env/bin/python -m build --sdist -o dist checkout")
    shutil.rmtree("checkout")
    install = f"env/bin/pip install {QUICKLY} --no-compile dist/wedge_graph-*.tar.gz"
    shell(install, CXX="false", PKG_CONFIG="false", CMAKE="false")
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
