"""The cells of a tableau, for a page's table."""

from functools import cache

import jinja2
from markupsafe import Markup


def cell_html(kind: str, value: object) -> Markup:
    return Markup(_template().render(kind=kind, value=value))  # noqa: S704 (the template escapes)


@cache
def _template() -> jinja2.Template:
    loader = jinja2.PackageLoader("exactflow.report")
    return jinja2.Environment(loader=loader, autoescape=True).get_template("tableau.html")
