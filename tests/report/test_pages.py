"""The pages, in a real browser."""

import json
import shutil
from itertools import combinations, pairwise

import pytest
from playwright.sync_api import sync_playwright

from exactflow.cli.main import main
from tests.common import EXAMPLES
from tests.report.looking import (
    fits_the_screen,
    go_to,
    ink_of,
    labels,
    middles,
    node_places,
    pointed_at,
    smallest_text,
)
from tests.report.samples import BACK, CROWDED, LADDER, LONG_NAMES, MATCHING

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="chromium is not on the path")
OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]
LIGHT = ["--disable-gpu", "--disable-software-rasterizer", "--disable-site-isolation-trials"]


@pytest.fixture(scope="module")
def tab():
    """One tab for all tests, since a new one costs more than any of them."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=[*OFFLINE, *LIGHT])
        page, troubles = browser.new_page(viewport={"width": 1366, "height": 768}), []
        page.on("pageerror", troubles.append)
        page.on("console", troubles.append)
        page.on(
            "request", lambda request: request.url.endswith("page.html") or troubles.append(request)
        )
        yield page, troubles


@pytest.fixture
def page_of(tab, tmp_path):
    """Runs a command and opens its page, which must raise no error and fetch nothing."""
    page, troubles = tab
    troubles.clear()

    def open_page(*words):
        assert main([*map(str, words), "--html", str(tmp_path / "page.html")]) in (0, 1)
        page.goto((tmp_path / "page.html").as_uri())
        return page

    yield open_page
    page.evaluate("0")  # Lets the last events arrive.
    assert troubles == []


def network_file(folder, *arcs):
    (folder / "net.json").write_text(json.dumps({"source": "s", "sink": "t", "arcs": arcs}))
    return folder / "net.json"


def test_solve_shows_exact_labels_and_the_cut_from_left_to_right(page_of):
    page = page_of("solve", EXAMPLES / "pipes.json")
    assert labels(page, ".cut") == ["√2 of √2", "1/3 of 1/3", "3/2 of 3/2"]
    assert page.locator("figure > svg .inside .name").all_text_contents() == [
        "spring",
        "north",
        "south",
    ]
    places = [node.bounding_box()["x"] for node in page.locator("figure > svg .node").all()]
    assert (places[0], places[-1]) == (min(places), max(places))
    assert page.locator("h1 math msqrt").count() == 1


def test_check_shows_the_missed_path_and_the_violations(page_of, tmp_path):
    page = page_of("check", EXAMPLES / "detour.max", EXAMPLES / "detour-greedy.sol")
    assert labels(page, ".path") == ["2 / 3", "2 / 2", "0 / 2"]
    assert pointed_at(page, ".path.backward .against") == ["2"]
    (tmp_path / "answer").write_text("[3, 3, 0, 2, 3]")
    page = page_of("check", EXAMPLES / "detour.max", tmp_path / "answer")
    assert (
        labels(page, ".fault"),
        page.locator("figure > svg .node.fault .name").text_content(),
    ) == (["3 / 2"], "2")


def test_a_trace_steps_by_button_key_and_slider(page_of):
    page = page_of("trace", EXAMPLES / "detour.max", "-a", "push-relabel")
    caption = page.locator(".caption")
    assert page.locator("#back").is_disabled()
    page.click("#forward")
    assert caption.text_content() == "Step 2: push 2 over 1 → 2"
    assert labels(page, ".path") == ["2 / 2"]
    assert page.locator("figure > svg .active .note").text_content() == "e=2"
    page.keyboard.press("ArrowLeft")
    assert caption.text_content().startswith("Step 1:")
    page.locator("#slider").fill("3")
    assert caption.text_content() == "Step 4: relabel 2 to 1"
    assert "Lemma 2" in page.locator(".facts").text_content()
    page.keyboard.press("End")
    assert (caption.text_content(), len(labels(page, ".cut"))) == ("The end: certified", 2)


def test_dinitz_stands_in_columns_and_points_the_way_that_the_flow_goes(page_of, tmp_path):
    page = page_of("trace", network_file(tmp_path, *BACK), "-a", "dinitz")
    go_to(page, "length 3")
    columns = {name: place.real for name, place in node_places(page).items()}
    assert columns["s"] < columns["a"] == columns["c"] < columns["b"] == columns["d"] < columns["t"]
    inks = [ink_of(page, ".referent")]
    go_to(page, "clean")
    inks.append(ink_of(page, ".removed"))
    go_to(page, "taking back flow on a → b")
    inks.append(ink_of(page, ".path.backward .against"))
    assert all(len(set(looks)) == 3 for looks in zip(*inks, strict=True))
    assert pointed_at(page, ".path.backward .against") == ["a"]
    assert ink_of(page, ".path.backward .along")[0] != inks[-1][0]
    places = node_places(page)
    assert all(places[x].real < places[y].real for x, y in pairwise("scdbaeft"))
    assert "level graph" in page.locator(".legend").inner_text()


def test_the_residual_view_has_an_arrow_for_each_residual_edge(page_of, tmp_path):
    page = page_of("trace", network_file(tmp_path, ["s", "a", 5], ["a", "t", 2]), "-a", "dinitz")
    page.keyboard.press("End")
    assert pointed_at(page, ".arc") == ["a", "t"]
    page.keyboard.press("r")
    assert pointed_at(page, ".arc") == ["a", "a", "s"]
    assert labels(page, "") == ["3 ↶2", "0 ↶2"]


def test_nodes_stand_at_the_height_of_their_labels(page_of):
    page = page_of("trace", EXAMPLES / "detour.max", "-a", "push-relabel")
    go_to(page, "relabel 2 to 1")
    rows = page.locator(".guides text").all_text_contents()
    y_of = {row: y for row, (_, y) in zip(rows, middles(page, ".guides rect"), strict=True)}
    heights = [place.imag for _, place in sorted(node_places(page).items())]
    assert heights == pytest.approx([y_of[f"d={label}"] for label in (4, 1, 0, 0)], abs=1)
    assert y_of["d=4"] < y_of["d=1"] < y_of["d=0"]
    page.keyboard.press("l")
    assert sorted(page.locator(".level").all_text_contents()) == ["d=0", "d=0", "d=1", "d=4"]


@pytest.mark.parametrize(
    ("arcs", "command"),
    [
        (CROWDED, "solve"),
        (MATCHING, "solve"),
        (CROWDED, "trace -a mpm"),
        (LONG_NAMES, "trace -a mpm"),
    ],
)
def test_pictures_fit_the_screen_with_text_of_12_pixels(page_of, tmp_path, arcs, command):
    page = page_of(*command.split(), network_file(tmp_path, *arcs))
    if "trace" in command:
        go_to(page, "carry")
    assert smallest_text(page) >= 12
    assert fits_the_screen(page)


def test_a_picture_too_large_for_the_screen_zooms_and_pans(page_of, tmp_path):
    stops = ["s", *(f"pumping station {k}" for k in range(25)), "t"]
    page = page_of("solve", network_file(tmp_path, *([*ends, 1] for ends in pairwise(stops))))
    assert (smallest_text(page) >= 12, fits_the_screen(page)) == (True, False)
    start = node_places(page)["s"]
    page.mouse.move(start.real + 500, start.imag)
    page.mouse.down()
    page.mouse.move(start.real + 200, start.imag)
    page.mouse.up()
    assert node_places(page)["s"] == start - 300
    page.click("#zoom-in")
    assert smallest_text(page) == pytest.approx(15, abs=0.2)
    page.click("#zoom-fit")
    assert fits_the_screen(page)


def test_a_failed_trace_ends_on_its_invariant(page_of):
    page = page_of("trace", EXAMPLES / "detour.max", "-a", "naive")
    page.keyboard.press("End")
    assert page.locator(".facts li").first.text_content().startswith("✗ Lemma 3")
    assert labels(page, ".path.backward") == ["2 / 2"]


def test_the_cut_follows_the_chosen_lambda(page_of):
    page = page_of("parametric", EXAMPLES / "tariff.json")
    assert "8/9" in page.locator(".plot text").all_text_contents()
    seen = []
    for key in ("Home", "End"):
        page.keyboard.press(key)
        seen.append(
            (
                page.locator("figure > svg .inside").count(),
                float(page.locator(".marker").get_attribute("cx")),
            )
        )
    assert "1 of 4 − 3λ/2 = 1" in labels(page, ".cut")
    assert [count for count, _ in seen] == [1, 3]
    assert seen[0][1] < seen[1][1]


def test_diverge_shows_the_limit_below_the_maximum(page_of):
    page = page_of("diverge", "--rounds", 10)
    limit, maximum = (
        page.locator(".plot text", has_text=text).bounding_box()["y"]
        for text in ("limit 2 + √5", "maximum 9")
    )
    assert limit > maximum + 50
    assert len(labels(page, ".path")) == 5
    page.keyboard.press("End")
    assert page.locator(".caption").text_content().endswith("by r²⁰")
    assert "r²⁰ ↶1 − r²⁰" in labels(page, "")
    assert "r¹⁰" in page.locator(".plot").last.locator("text").all_text_contents()
    assert smallest_text(page) >= 12
    assert fits_the_screen(page)


def test_labels_of_parallel_and_opposite_arcs_do_not_overlap(page_of, tmp_path):
    arcs = [
        [*ends, capacity]
        for ends in ("sa", "as", "at", "aa")
        for capacity in ("1/3", "100*sqrt(2)", "7")
    ]
    page = page_of("solve", network_file(tmp_path, *arcs))
    boxes = page.locator("figure .label, figure .node rect").evaluate_all(
        "all => all.map((x) => x.getBoundingClientRect().toJSON())"
    )
    for one, other in combinations(boxes, 2):
        assert any(
            a[x] + a[size] <= b[x]
            for a, b in ((one, other), (other, one))
            for x, size in (("x", "width"), ("y", "height"))
        )
    curves = page.locator("figure > svg .line").evaluate_all(
        "all => all.map((x) => x.getAttribute('d'))"
    )
    assert len(set(curves)) == len(arcs)


@pytest.mark.parametrize("command", ["solve", "trace"])
def test_names_stay_text(page_of, tmp_path, command):
    names = ["</script><i>", "<svg onload=a()>", "{{7*7}}&amp;\"'", "$\\N$"]
    page = page_of(
        command, network_file(tmp_path, *(arc for x in names for arc in (["s", x, 2], [x, "t", 1])))
    )
    assert set(names) < set(page.locator(".name").all_text_contents())
    assert page.locator("i").count() == 0


@pytest.mark.parametrize("command", ["solve", "trace"])
def test_a_large_network_shows_the_cuts_neighbourhood_and_says_so(page_of, tmp_path, command):
    chain = [["s", 0, 5], *([k, k + 1, 1 if k == 40 else 5] for k in range(70)), [70, "t", 5]]
    page = page_of(command, network_file(tmp_path, *chain))
    page.keyboard.press("End")
    assert "too many to draw" in page.locator(".notice").text_content()
    assert page.locator(".name").all_text_contents() == ["39", "40", "41", "42"]


def test_a_trace_plays_lights_its_line_and_keeps_its_verdict_for_the_end(page_of):
    page = page_of("trace", EXAMPLES / "detour.max", "-a", "edmonds-karp")
    page.select_option("#pace", "fast")
    page.click("#play")
    assert page.locator("#play").text_content() == "Pause"
    page.locator(".status").wait_for()
    assert page.locator("#play").text_content() == "Play"
    assert page.locator(".caption").text_content() == "The end: certified"
    page.keyboard.press("p")
    page.locator("#slider").fill("1")
    assert page.evaluate("timer") is None
    assert page.locator("[aria-current]").text_content() == "  send all that it can take"
    assert not page.locator(".status").is_visible()


def test_the_picture_of_a_large_network_follows_the_step(page_of, tmp_path):
    page = page_of("trace", network_file(tmp_path, *LADDER), "-a", "push-relabel")
    for name in ("a16", "b2"):
        go_to(page, f"relabel {name} ")
        assert page.locator("figure .chosen .name").text_content() == name


@pytest.mark.parametrize("leaves", [28, 200])
def test_a_cut_trees_least_cut_is_on_the_screen(page_of, tmp_path, leaves):
    rows = (f"hub,n{k},{leaves + 1 - k}" for k in range(leaves))
    (tmp_path / "star.csv").write_text("\n".join(["from,to,capacity", *rows]))
    page = page_of("tree", tmp_path / "star.csv")
    ((_, y),), window = middles(page, ".tag.cut .label"), page.locator("figure").bounding_box()
    assert window["y"] < y < min(window["y"] + window["height"], 768)


def test_costs_show_used_and_full_arcs_in_the_dark_and_on_a_phone(page_of):
    page = page_of("mincost", EXAMPLES / "depots.min")
    light = [ink_of(page, mark)[0] for mark in (".used", ".saturated")]
    page.emulate_media(color_scheme="dark")
    page.set_viewport_size({"width": 390, "height": 800})
    dark = [ink_of(page, mark)[0] for mark in (".used", ".saturated")]
    width = page.evaluate("document.documentElement.scrollWidth")
    page.emulate_media(color_scheme="light")
    page.set_viewport_size({"width": 1366, "height": 768})
    assert (len({*light, *dark}), width) == (4, 390)
    assert page.locator("figure .tie").count() == page.locator("figure .arc").count()
