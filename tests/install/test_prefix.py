"""What `meson install` leaves, used from elsewhere."""

import os
from pathlib import Path

import pytest
from program import BUILD, ROOT, TWO_TRIANGLES, write
from shell import ANSWER, EXAMPLE, shell


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    staged = tmp_path_factory.mktemp("staged")
    shell('meson install -C "$BUILD" --no-rebuild --destdir "$TO"', BUILD=BUILD, TO=staged)
    return next(staged.rglob("bin/harness")).parent.parent


@pytest.fixture
def installed(prefix, monkeypatch):
    libraries = next(prefix.rglob("libwedge.a")).parent
    monkeypatch.setenv("PATH", f"{prefix}/bin:{os.environ['PATH']}")
    monkeypatch.setenv("PKG_CONFIG_PATH", str(next(prefix.rglob("wedge.pc")).parent))
    monkeypatch.setenv("LD_LIBRARY_PATH", str(libraries))
    monkeypatch.setenv(
        "FLAGS", f"pkg-config --define-variable=prefix={prefix} --cflags --libs wedge"
    )
    monkeypatch.setenv("LIBRARIES", str(libraries))
    write("g.txt", TWO_TRIANGLES)
    return prefix


def test_the_program_runs_from_anywhere(installed):
    assert shell("harness triangles g.txt") == "triangles: 2\n"
    study = installed / "share/wedge/studies/ordering.toml"
    shell(f"harness study {study} --input g.txt --repeat 1 --plots svg --out out")
    assert list(Path("out/plots").glob("*.svg"))
    assert "usage:" in shell(f"python3 {installed}/bin/wedge_spark.py --help")
    assert shell("echo 1 2 | wedge-filter degree-map | sort") == "1\t1\n2\t1\n"


@pytest.mark.parametrize("compiler", ["cc -std=c11", "c++ -x c++"])
def test_the_example_builds_with_pkg_config(installed, compiler):
    assert len(EXAMPLE.read_text().splitlines()) <= 20
    shell(f"{compiler} -Wall -Wextra -Wpedantic -Werror {EXAMPLE} -x none $($FLAGS) -o example")
    assert shell("./example g.txt") == ANSWER
    assert "libwedge.so" in shell("ldd example")


def test_it_links_statically(installed):
    shell(f"cc {EXAMPLE} $($FLAGS --static | sed 's/-lwedge/-l:libwedge.a/') -o example")
    assert shell("./example g.txt", LD_LIBRARY_PATH="") == ANSWER


def test_a_vertex_program_and_a_plugin_build_against_it(installed):
    shell(f"cc -O2 {ROOT}/examples/*components.c $($FLAGS) -o components")
    assert set(shell("./components g.txt | cut -f 2").split()) == {"0"}
    shell(
        f"cc -fopenmp -fPIC -shared {ROOT}/examples/my_variant.c $($FLAGS | cut -d' ' -f1) -o m.so"
    )
    assert shell("harness triangles g.txt --plugin m.so --variant mine") == "triangles: 2\n"


@pytest.mark.parametrize("library", ["-D $LIBRARIES/libwedge.so", "$LIBRARIES/libwedge.a"])
def test_only_wg_names_are_exported(installed, library):
    names = shell(
        f"nm --defined-only --extern-only {library} | awk 'NF == 3 {{ print $3 }}'"
    ).split()
    assert "wg_load" in names
    clangs_lock = ".gomp_critical_user_.reduction.var"  # which all objects must share
    assert {name for name in names if not name.startswith("wg_")} <= {clangs_lock}


def test_the_man_page_has_every_command(installed):
    page = (installed / "share/man/man1/harness.1").read_text()
    for part in [".SS harness pagerank FILE", ".SS harness convert IN OUT", ".B \\-\\-memory SIZE"]:
        assert part in page


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("pa", "pagerank partition"),
        ("triangles g.txt --me", "--member --memory"),
        ("sssp g.txt --variant pregel-", "pregel-combiner pregel-pull"),
        ("--variant louvain/de", "louvain/dedup louvain/dense louvain/deterministic"),
        ("triangles g.txt --edges ''", "and or"),
        ("study co", "combiner"),
        ("triangles g.txt --set flat_l", "flat_limit"),
        ("generate k", "kron"),
        ("--dataset cit-H", "cit-HepPh"),
    ],
)
def test_completion(installed, typed, offered):
    script = f"""source {installed}/share/bash-completion/completions/harness
        COMP_WORDS=(harness {typed}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
        _harness; echo "${{COMPREPLY[@]}}" """
    assert shell(script).split() == offered.split()
