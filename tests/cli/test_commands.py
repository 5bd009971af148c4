import gzip
import json
import pickle
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import exactflow as xf
from exactflow.cli.main import COMMANDS
from tests.common import CASES, EXAMPLES, PUBLIC, needs_public

DETOUR, GREEDY, TARIFF = (
    EXAMPLES / name for name in ("detour.max", "detour-greedy.sol", "tariff.json")
)


@needs_public
def test_the_main_job(run):
    solved = run("solve", PUBLIC / "glpk_sample.max", "-o", "cert.json")
    assert solved.code == 0
    assert solved.out.startswith("maximum flow: 29\nminimum cut: source side {1, 2, 4, 5, 6}\n")
    assert solved.out.splitlines()[-1].startswith("certified")
    assert run("check", PUBLIC / "glpk_sample.max", "cert.json").code == 0


def imported_by(*words):
    program = (
        "import sys; from exactflow.cli.main import main; main(sys.argv[1:]); print(*sys.modules)"
    )
    output = subprocess.check_output([sys.executable, "-c", program, *map(str, words)], text=True)
    return set(output.splitlines()[-1].split())


def test_a_small_rational_file_needs_only_the_standard_library_and_checking_no_solver(run):
    heavy = {"sympy", "z3", "numpy", "numba", "gmpy2", "hypothesis", "jinja2"}
    assert not heavy & imported_by("solve", CASES / "fractions-refused.json", "-o", "cert.json")
    assert not {*heavy, "exactflow.solvers", "exactflow.answers.syntax"} & imported_by(
        "check", CASES / "fractions-refused.json", "cert.json"
    )
    run("parametric", TARIFF, "-o", "cert.json")
    assert not {*heavy, "exactflow.solvers", "exactflow.answers.syntax"} & imported_by(
        "check", TARIFF, "cert.json"
    )


def test_python_dash_m_reads_gzip_from_standard_input():
    command = [sys.executable, "-m", "exactflow", "solve", "-", "--json"]
    output = subprocess.check_output(command, input=gzip.compress(DETOUR.read_bytes()))
    assert json.loads(output)["value"] == "5"


@pytest.mark.parametrize("command", COMMANDS)
def test_help(run, command):
    result = run(command, "--help")
    assert result.code == 0
    assert result.out.startswith(f"usage: exactflow {command}")
    assert "exit codes" in result.out


def test_version(run):
    assert run("--version").out == f"exactflow {xf.__version__}\n"


@pytest.mark.parametrize(
    ("words", "code", "text"),
    [
        (["solve", CASES / "unbounded-path.json"], 0, "every arc on s -> a -> b -> t is infinite"),
        (["solve", CASES / "algebraic-order.json", "--z3"], 0, "1 + sqrt(3) (about 2.732050808)"),
        (["solve", DETOUR, "--paths"], 0, "3 along 1 -> 3 -> 4"),
        (["solve", DETOUR, "--source", "2", "--sink", "3", "--undirected"], 0, "maximum flow: 6"),
        (["solve", DETOUR, "-a", "naive"], 1, "1 -> 3 -> 2 -> 4 gains 1"),
        (
            ["solve", DETOUR, "-a", "ford-fulkerson", "--budget", "1"],
            3,
            "the budget of 1 augmentation",
        ),
        (["solve", DETOUR, "--z3", "--timeout", "0"], 3, "undecided: z3"),
        (["check", DETOUR, GREEDY], 1, "the true maximum is 5"),
        (["check", DETOUR, GREEDY, "--tolerance", "1"], 0, "within-tolerance"),
        (["parametric", TARIFF, "-a", "partitioning", "--z3"], 0, "breakpoints: 8/9"),
        (["parametric", TARIFF, "--range", "0", "1/12"], 0, "feasible: no λ"),
        (["parametric", TARIFF, "--at", "1/3"], 0, "at λ = 1/3:\nmaximum flow: 3\n"),
        (["parametric", TARIFF, "--at", "0", "--json"], 0, '"obstacle": ["a"]'),
        (["trace", DETOUR, "-a", "edmonds-karp"], 0, "augment 1 -> 2 -> 4 by 2"),
        (["trace", DETOUR, "-a", "naive"], 1, "breaks maximum-flow"),
        (["trace", DETOUR, "-a", "ford-fulkerson", "--budget", "1"], 3, "undecided"),
        (["trace", TARIFF], 0, "the subinterval ends at λ = 8/9"),
        (["cuts", CASES / "which-min-cut.json", "--limit", "2"], 0, "stopped early, after 2 cuts"),
        (["cuts", CASES / "unbounded-path.json"], 0, "no minimum cut"),
        (["diverge", "--example", "cubic", "--rounds", "1"], 0, "proved that the run never ends"),
        (["export", DETOUR, "--to", "smt2"], 0, "(check-sat)"),
        (["export", TARIFF, "--to", "smt2"], 0, "(check-sat)"),
        (["export", DETOUR, "--to", "csv"], 0, "from,to,capacity\n1,2,2\n"),
    ],
)
def test_results_and_exit_codes(run, words, code, text):
    result = run(*words)
    assert (result.code, result.err) == (code, "")
    assert text in result.out
    assert code == 0 or "certified" not in result.out


@pytest.mark.parametrize(
    ("words", "text"),
    [
        ([], "COMMAND"),
        (["slove"], "invalid choice"),
        (["solve", "absent.max"], "absent.max: No such file"),
        (["solve", CASES / "source-equals-sink.json"], "both source and sink"),
        (["solve", DETOUR, "-a", "dinic"], "did you mean dinitz"),
        (["solve", DETOUR, "-o", "absent/cert.json"], "cannot write absent/cert.json"),
        (["solve", CASES / "over-4300-digits.json", "--max-digits", "99"], "limit of 99 digits"),
        (["solve", TARIFF], "exactflow parametric"),
        (["parametric", TARIFF, "--range", "2", "-1/2"], "reversed"),
        (["parametric", TARIFF, "--at", "-1/2"], "λ = -1/2 is outside the range"),
        (["check", DETOUR], "the answer to"),
        (["check", GREEDY, DETOUR], "line 2: this is a line of a solution"),
        (["check", DETOUR, DETOUR], "line 2"),
        (["check", TARIFF, GREEDY], "exactflow parametric"),
        (["check", DETOUR, GREEDY, "--tolerance=-1"], "negative"),
        (["trace", DETOUR, "--waive", "lema-2"], "did you mean lemma-2"),
        (["diverge", DETOUR], "--script"),
        (["export", TARIFF, "--to", "dimacs"], "write JSON instead"),
        (["hunt", "--command", "./absent {}"], "no program"),
    ],
)
def test_bad_input_gets_a_message_and_exit_2(run, words, text):
    result = run(*words)
    assert (result.code, result.out) == (2, "")
    assert text in result.err
    assert "Traceback" not in result.err


def test_an_input_is_never_overwritten(run):
    shutil.copy(DETOUR, "net.max")
    assert run("solve", "net.max", "-o", "./net.max").code == 2
    assert Path("net.max").read_bytes() == DETOUR.read_bytes()


def test_json_outputs(run):
    assert (
        run("check", DETOUR, GREEDY, "--json").json.items()
        >= {"verdict": "refuted", "optimum": "5"}.items()
    )
    assert (
        run("trace", DETOUR, "-a", "mpm", "--json").json.items()
        >= {"verdict": "certified", "value": "5", "steps": 5}.items()
    )
    cuts = run("cuts", CASES / "float-tie-all-cuts.json", "--json").json
    assert (cuts["unique"], len(cuts["cuts"]), cuts["complete"]) == (False, 5, True)
    assert (
        run("diverge", "--rounds", "2", "--json").json.items()
        >= {
            "values": ["3", "6 - sqrt(5)"],
            "limit": "2 + sqrt(5)",
            "maximum": "9",
            "proved": True,
        }.items()
    )


def test_an_unfinished_run_writes_no_certificate(run):
    result = run("solve", DETOUR, "-a", "naive", "--json", "-o", "cert.json")
    assert (result.code, result.json["status"], result.json["value"]) == (1, "suboptimal", "4")
    assert "format" not in result.json
    assert not Path("cert.json").exists()


def test_a_big_network_gets_a_summary(run):
    xf.write(
        xf.Network([arc for k in range(500) for arc in (("s", k, 1), (k, "t", 2))], "s", "t"),
        "big.json",
    )
    assert len(run("solve", "big.json").out.splitlines()) < 30


def test_a_saved_trace_is_audited(run):
    assert run("trace", DETOUR, "-a", "push-relabel", "-o", "run.jsonl").code == 0
    assert run("trace", DETOUR, "--audit", "run.jsonl").code == 0
    Path("run.jsonl").write_text(Path("run.jsonl").read_text().replace('"label": 1', '"label": 3'))
    assert "breaks lemma-2" in run("trace", DETOUR, "--audit", "run.jsonl").out


def test_a_script_steers_solve_and_diverge(run):
    paths = {"first": [[*"sbct"]], "repeat": [[*x] for x in ("sdcbat", "sbcdt", "sdcbat", "sabct")]}
    Path("script.json").write_text(json.dumps(paths))
    golden = CASES / "golden-ratio.json"
    assert (
        run(
            "solve", golden, "-a", "ford-fulkerson", "--script", "script.json", "--budget", "50"
        ).code
        == 3
    )
    assert (
        run("diverge", golden, "--script", "script.json", "--json").json["limit"] == "2 + sqrt(5)"
    )


def test_export_writes_only_a_flow_that_is_right(run):
    run("solve", DETOUR, "-o", "cert.json")
    assert run("export", DETOUR, "cert.json", "--to", "dimacs").out.startswith("s 5\nf 1 2 2\n")
    assert run("export", DETOUR, GREEDY, "--to", "csv")[:2] == (1, "")


def test_a_negative_range_and_clamping_survive_the_certificate(run):
    Path("net.pmax").write_text("p pmax 2 1\nn 1 s\nn 2 t\na 1 2 1 0\n")
    assert (
        run("parametric", "net.pmax", "--range", "-1/2", "1", "--clamp", "-o", "cert.json").code
        == 0
    )
    assert (
        "every λ in [-1/2, 1], with capacities clamped" in run("check", "net.pmax", "cert.json").out
    )


class _Sending(ThreadPoolExecutor):
    """Pickles its work as a pool of processes does, and costs no interpreter."""

    def submit(self, *work):
        return super().submit(*pickle.loads(pickle.dumps(work)))


@pytest.mark.parametrize("jobs", ["1", "2", "99999999999"])
def test_many_files(run, monkeypatch, jobs):
    with monkeypatch.context() as patch:
        patch.setattr("concurrent.futures.ProcessPoolExecutor", lambda *_: _Sending(1))
        solved = run(
            "solve", DETOUR, "absent.max", CASES / "near-tie.json", "-j", jobs, "-o", "out"
        )
    assert solved.code == 2
    assert solved.out.splitlines()[-1] == "3 files: 2 certified, 1 error"
    checked = run("check", DETOUR, "out/detour.max.cert.json", GREEDY, "--jobs", jobs, "--json")
    assert checked.code == 1
    assert [json.loads(line)["verdict"] for line in checked.out.splitlines()] == [
        "certified",
        "refuted",
    ]


def test_many_networks_each_with_its_answer(run):
    for name in "ab":
        shutil.copy(DETOUR, f"{name}.max")
        Path(f"{name}.sol").write_text("s 5")
    assert run("check", "a.max", "b.max", "--suffix", ".sol").out.endswith("2 files: 2 certified\n")
    assert run("check", "--pairs", "a.max", "a.sol", "b.max", GREEDY).code == 1


def test_an_interruption_ends_cleanly(run, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr("exactflow.problems.max_flow.command.solve_as", interrupt)
    assert run("solve", DETOUR) == (130, "", "exactflow: error: interrupted\n")
