import os
from contextlib import suppress

import pytest
from hypothesis import HealthCheck, Phase, settings

_QUICK_PHASES = [Phase.explicit, Phase.generate, Phase.shrink]
_SHARED = {"deadline": None, "suppress_health_check": list(HealthCheck), "database": None}
settings.register_profile(
    "quick", max_examples=60, derandomize=True, phases=_QUICK_PHASES, **_SHARED
)
settings.register_profile("thorough", max_examples=2000, derandomize=False, **_SHARED)
settings.register_profile("mutants", settings.get_profile("quick"), phases=_QUICK_PHASES[:2])
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))

# Hypothesis also draws literals from whichever of our modules are loaded. A seeded test would then
# depend on the tests that ran before it. Older versions of it draw none.
with suppress(ImportError):
    from hypothesis.internal.conjecture import providers

    providers._get_local_constants = lambda: providers._local_constants


class ResourceLimit:
    """Stands in for z3's time limit. Its own count of steps is the same on a busy machine."""

    STEPS_A_SECOND = 5_000_000

    def __init__(self, seconds):
        self._steps = int(min(seconds * self.STEPS_A_SECOND, 2**31))

    def impose_on(self, solver):
        solver.set(rlimit=self._steps)
        return self._steps > 0


@pytest.fixture(autouse=True)
def z3_without_a_clock(monkeypatch):
    monkeypatch.setattr("exactflow.checkers.smt.deciding.TimeLimit", ResourceLimit)
