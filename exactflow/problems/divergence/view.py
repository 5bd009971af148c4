"""A verdict on a recurrence is drawn on its network, as one on a flow is."""

from exactflow.problems.max_flow.view import VIEW

__all__ = ["VIEW"]
