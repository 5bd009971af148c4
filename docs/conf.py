"""Builds the manual as a site, from pages that stay plain Markdown. `make docs` runs it.

What only the site has is added as each page is read: the navigation, the API from the docstrings,
and the gallery's live pages.
"""

import io
import re
import shlex
import shutil
from contextlib import chdir, redirect_stdout
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.errors import ExtensionError

import exactflow
from exactflow.cli.main import main

ROOT = Path(__file__).parent.parent

project = "exactflow"
release = exactflow.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
root_doc = "README"
include_patterns = ["README.md", "CONTRIBUTING.md", "docs/*.md"]
exclude_patterns = [".*", "build"]
myst_heading_anchors = 4  # The anchors that GitHub gives.
smartquotes = False  # They would turn --flag into a dash.
suppress_warnings = ["misc.highlighting_failure"]  # CSV, for one, is shown as plain text.
default_role = "literal"
autodoc_typehints = "none"  # The docstrings say what each argument takes.
autodoc_member_order = "bysource"
napoleon_use_ivar = True
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = f"exactflow {release}"
html_show_copyright = False
html_copy_source = False

# A page that is not named here goes under "Reference".
SECTIONS = {
    "Start here": ["tutorial-*", "gallery"],
    "Problems": [
        *("problems", "node-capacities", "parametric", "min-cost", "assignment", "matching"),
        *("closure", "densest", "cut-tree", "global-cut"),
    ],
    "Input": ["formats", "tables", "cost-files", "graph-files", "numbers", "libraries"],
    "Other solvers": ["judging", "testing"],
    "Teaching": ["algorithms", "traces", "practice", "pages"],
    "Proofs": ["certificates", "trust", "checker", "proofs"],
    "Reference": [],
    "Maintaining": ["../CONTRIBUTING", "architecture", "lemmas", "mutants"],
}
DRAWING = re.compile(r"^\$ exactflow (.* --html (\S+))\n(?s:.*?)^```\n", re.MULTILINE)
SCRIPT = re.compile(r"^\[\w+\.py\]\((\.\./examples/\w+\.py)\)(?s:.*?)(?:\n\n|\Z)", re.MULTILINE)


def navigation() -> str:
    sections = {
        caption: [page.resolve() for x in names for page in sorted(ROOT.glob(f"docs/{x}.md"))]
        for caption, names in SECTIONS.items()
    }
    sections["Reference"] = sorted(set(ROOT.glob("docs/*.md")).difference(*sections.values()))
    return "".join(
        f"\n```{{toctree}}\n:hidden:\n:caption: {caption}\n\n"
        + "".join(f"{page.relative_to(ROOT).as_posix()}\n" for page in pages)
        + "```\n"
        for caption, pages in sections.items()
    )


def with_docstrings(page: str) -> str:
    """Under each heading that names a module, that module's public names."""
    return re.sub(
        r"^## (exactflow\S*)\n",
        r"\g<0>\n```{eval-rst}\n.. automodule:: \1\n   :members:\n```\n",
        page,
        flags=re.MULTILINE,
    )


def with_live_pages(page: str, folder: Path) -> str:
    """Runs each command that draws a page, and shows that page. Lists each script that is named."""

    def drawn(block: re.Match[str]) -> str:
        command, name = block[1], escape(block[2])
        with chdir(ROOT), redirect_stdout(io.StringIO()):
            code = main([*shlex.split(command)[:-1], str(folder / block[2])])
        if code != 0:
            raise ExtensionError(f"`exactflow {command}` exited with the code {code}")
        return (
            f'{block[0]}\n<iframe src="live/{name}" title="{name}" loading="lazy" '
            'style="width: 100%; height: 42rem; border: 1px solid #8884"></iframe>\n'
            f'<p><a href="live/{name}">Open {name} at full size</a></p>\n'
        )

    folder.mkdir(parents=True, exist_ok=True)
    return SCRIPT.sub(r"\g<0>\n```{literalinclude} \1\n```\n\n", DRAWING.sub(drawn, page))


def complete_page(app: Sphinx, name: str, source: list[str]) -> None:
    if name == root_doc:
        source[0] += navigation()
    elif name == "docs/api":
        source[0] = with_docstrings(source[0])
    elif name == "docs/gallery":
        source[0] = with_live_pages(source[0], app.outdir / "docs" / "live")


@cache
def words_in_code_spans() -> set[str]:
    pages = (page for page in ROOT.glob("docs/*.md") if page.stem not in SECTIONS["Maintaining"])
    manual = "".join(page.read_text(encoding="utf-8") for page in pages)
    prose = re.sub(r"(?ms)^```.*?^```", "", manual)
    return set(re.findall(r"\w+", " ".join(re.findall("`([^`]+)`", prose))))


def is_left_out(_app: Sphinx, owner: str, name: str, member: object, *_: object) -> bool | None:
    """An attribute is public only if the manual names it. None leaves the choice to Sphinx."""
    is_bare_field = str(member.__doc__).startswith("Alias for field number")
    if owner != "module" and (is_bare_field or name not in words_in_code_spans()):
        return True
    return None


def close_code_spans(*event: Any) -> None:
    """In reStructuredText, a letter cannot follow a code span directly, as it does in `Arc`s."""
    lines: list[str] = event[-1]
    lines[:] = [re.sub(r"(?<!\S)(`\w+`)(?=\w)", r"\1\\ ", line) for line in lines]


def add_front_page(app: Sphinx, error: Exception | None) -> None:
    if error is None:
        shutil.copyfile(app.outdir / f"{root_doc}.html", app.outdir / "index.html")


def setup(app: Sphinx) -> None:
    app.connect("autodoc-process-docstring", close_code_spans)
    app.connect("autodoc-skip-member", is_left_out)
    app.connect("source-read", complete_page)
    app.connect("build-finished", add_front_page)
