import io
from pathlib import Path

import pytest

import exactflow as xf
from tests.common import detour


@pytest.fixture
def typing(run, monkeypatch):
    xf.write(detour(), "net.json")

    def type_in(keys, *words):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(keys), "utf-8"))
        return run("practice", "net.json", "-a", "edmonds-karp", *words)

    return type_in


def test_slips_are_survived_and_only_the_moves_made_are_handed_in(typing, run):
    keys = b"\xef\xbb\xbfs b t 3\r\nundo\nhnit\n\xff t 1\ns a b t 2\nhelp\ns a t 2\n\ns b t 3"
    code, out, err = typing(keys, "-o", "mine.txt")
    assert (code, err) == (0, "")
    for reply in ("undone: augment s -> b -> t", "did you mean hint", "breaks shortest-path"):
        assert reply in out
    assert Path("mine.txt").read_text() == "s a t 2\ns b t 3\n"
    assert run("trace", "net.json", "-a", "edmonds-karp", "--audit", "mine.txt").code == 0


@pytest.mark.parametrize("keys", [b"s a t 2\n", b"s a t 2\nquit\ns b t 3\n"])
def test_stopping_early_is_undecided_and_keeps_the_work(typing, keys):
    code, out, _ = typing(keys, "-o", "mine.txt")
    assert (code, out.splitlines()[-1]) == (3, "undecided: the run is not finished after 1 move")
    assert Path("mine.txt").read_text() == "s a t 2\n"


def test_the_network_is_not_overwritten(typing):
    assert "would be overwritten" in typing(b"", "-o", "net.json").err
