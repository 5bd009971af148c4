"""What `print`, Jupyter and Hypothesis show for each kind of result: the display hook's far end."""

from exactflow.model.any_network import without_costs
from exactflow.model.network import Network
from exactflow.model.verdict import Verdict
from exactflow.problems.max_flow.solving import Solution
from exactflow.problems.min_cost.problem import CostNetwork
from exactflow.problems.min_cost.solving import CostSolution
from exactflow.problems.min_cost.view import explain_cost_solution
from exactflow.problems.parametric.solving import ParametricSolution
from exactflow.problems.parametric.view import explain_parametric
from exactflow.report import text
from exactflow.report.animation.divergence_text import explain_divergence
from exactflow.report.code import any_as_code
from exactflow.report.questions.reporters import REPORTERS, Checked
from exactflow.support.wording import for_console
from exactflow.traces.divergence import Divergence

_MOST_TO_SPELL_OUT = 100


def as_text(subject: object) -> str:
    match subject:
        case Checked(verdict=verdict) if type(subject) in REPORTERS:
            lines = REPORTERS[type(subject)].explain(subject, verdict)
        case Solution():
            lines = text.explain_solution(subject)
        case CostSolution():
            lines = explain_cost_solution(subject)
        case ParametricSolution():
            lines = explain_parametric(subject)
        case Divergence():
            lines = explain_divergence(subject)
        case _:
            raise TypeError(f"a {type(subject).__name__} has no report")
    return for_console("\n".join(lines))


def as_html(subject: object) -> str:
    from exactflow.report import cost_pages, pages
    from exactflow.report.rendering import render
    from exactflow.report.sketches import page_of

    match subject:
        case Network():
            page = pages.network_page(subject)
        case Checked(verdict=verdict) if type(subject) in REPORTERS:
            page = page_of(REPORTERS[type(subject)].sketch(subject), verdict)
        case Solution():
            page = pages.solution_page(subject)
        case CostNetwork():
            page = cost_pages.cost_network_page(subject)
        case CostSolution():
            page = cost_pages.cost_solution_page(subject)
        case Verdict():
            page = cost_pages.any_verdict_page(subject)
        case ParametricSolution():
            from exactflow.problems.parametric.view import parametric_page

            page = parametric_page(subject)
        case Divergence():
            from exactflow.report.animation.divergence import divergence_page

            page = divergence_page(subject)
        case _:
            raise TypeError(f"a {type(subject).__name__} has no picture")
    return render(page, "fragment.html")


def as_pasteable(subject: object) -> str:
    """The code that makes a small network; for anything else, its repr."""
    if isinstance(subject, Network | CostNetwork):
        size = without_costs(subject)._indexed.arc_count + len(subject.nodes)
        if size <= _MOST_TO_SPELL_OUT and not without_costs(subject)._node_capacities:
            return any_as_code(subject)
    return repr(subject)
