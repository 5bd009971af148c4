"""Every sample of a file as people save it, through the command that its entry names."""

import json
import shlex
import shutil
from pathlib import Path

import pytest

SAMPLES = Path(__file__).parents[1] / "data" / "samples"
ENTRIES = json.loads((SAMPLES / "expected.json").read_bytes())
RESULTS = ("value", "cost", "size", "density", "minimum_value", "verdict")


@pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry["run"])
def test_sample(run, entry, tmp_path):
    shutil.copytree(SAMPLES, tmp_path, dirs_exist_ok=True)
    command, file, *options = shlex.split(entry["run"])
    result = run(command, file, *options, "--json")
    if "refusal_naming" in entry or (result.code == 2 and "or_refusal_naming" in entry):
        assert result.code == 2
        assert entry.get("refusal_naming", entry.get("or_refusal_naming")) in result.err
    elif "warning_naming" in entry:
        assert entry["warning_naming"] in result.err
    else:
        assert result.code != 2, result.err
        [key] = (key for key in RESULTS if key in entry)
        assert result.json[key] == entry[key]
        if key != "verdict":
            Path("saved.json").write_text(result.out)
            assert run("check", file, "saved.json", *options).out.startswith("certified")
