"""Wedge as a subproject of another Meson project."""

from pathlib import Path

from program import ROOT, TWO_TRIANGLES, write
from shell import ANSWER, EXAMPLE, shell


def test_it_works_as_a_subproject():
    write("g.txt", TWO_TRIANGLES)
    write("user/main.c", EXAMPLE.read_text())
    write(
        "user/meson.build",
        "project('user', 'c')\nexecutable('user', 'main.c', dependencies: dependency('wedge'))\n",
    )
    Path("user/subprojects").mkdir()
    Path("user/subprojects/wedge").symlink_to(ROOT)
    shell("meson setup built user --force-fallback-for=wedge && ninja -C built user")
    assert shell("built/user g.txt") == ANSWER
