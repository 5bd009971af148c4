"""An assignment is shown as a transport is."""

from exactflow.problems.transport import view

VIEW = view.VIEW._replace(title="Best assignment")
