from pathlib import Path

import pytest


@pytest.mark.parametrize("example", ["golden", "cubic"])
def test_a_saved_proof_is_checked_against_the_saved_network(run, example):
    saving = ["-o", "proof.json", "--save-network", "net.json"]
    assert run("diverge", "--example", example, *saving, "--json").code == 0
    checked = run("check", "net.json", "proof.json", "--html", "page.html")
    assert (checked.code, checked.out[:35]) == (0, "certified: every path of the script")
    Path("net.json").write_text(Path("net.json").read_text().replace('"1"', '"2"'))
    assert run("check", "net.json", "proof.json").code == 1


def test_without_a_proof_nothing_is_saved(run):
    result = run("diverge", "--budget", 0, "-o", "proof.json")
    assert (result.code, Path("proof.json").exists()) == (3, False)
    assert "proof.json was not written" in result.err


def test_the_proof_cannot_replace_the_network(run):
    assert run("diverge", "-o", "same.json", "--save-network", "same.json").code == 2
