"""What `match` and `tree` share: what they do with a result."""

from argparse import Namespace
from collections.abc import Callable

from exactflow.cli import arguments as shared
from exactflow.cli.solving import Answered, confirm_and_save, present
from exactflow.report.questions.reporters import REPORTERS


def answer(solve: Callable[[], Answered], arguments: Namespace) -> int:
    shared.refuse_overwriting([arguments.file], [arguments.output, arguments.html])
    result = solve()
    reporter, verdict = (
        REPORTERS[type(result)],
        confirm_and_save(result, arguments.output, arguments),
    )
    if arguments.html:
        from exactflow.report.rendering import write_page
        from exactflow.report.sketches import page_of

        write_page(arguments.html, page_of(reporter.sketch(result), verdict))
    return present(result, verdict, reporter.explain(result, verdict), arguments)
