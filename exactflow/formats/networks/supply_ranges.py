"""What a node gives less what it takes, where either may be a range."""

from collections.abc import Mapping
from typing import TypeAlias

from exactflow.errors import InputError
from exactflow.numbers.conversion import to_number, to_real
from exactflow.numbers.kinds import INF, NEG_INF, Infinity, Number
from exactflow.numbers.text import brief

Supply: TypeAlias = Number | tuple[Number, Number]  # A pair is the least and the most.


def net_supply(values: Mapping[str, object], at_most: str | None = None) -> Supply:
    """From a row's values by role. An empty cell is zero, or leaves that end of a range open."""
    given = {role: value for role, value in values.items() if value is not None}
    if "supply" in values and "demand" in given and to_real(given["demand"]) < 0:
        raise InputError(
            "beside a column of supplies, a negative demand could mean either",
            advice="write demands as positive numbers, or put them among the supplies",
        )
    if not {"min", "max"}.isdisjoint(given):
        return _range(given.get("min"), given.get("max"), "supply")
    return added(_amount(given, "supply"), _opposite(_amount(given, "demand")), at_most)


def _amount(given: Mapping[str, object], role: str) -> Supply:
    least, most = given.get(f"min {role}"), given.get(f"max {role}")
    if least is None and most is None:
        return to_real(given.get(role, 0))
    if role in given:
        raise InputError(f"the {role} is both fixed and a range", advice="leave one of them empty")
    return _range(least, most, role)


def _range(least: object, most: object, role: str) -> Supply:
    low, high = to_number(0 if least is None else least), INF if most is None else to_number(most)
    if (least is None or most is None) and any(
        x is not INF and (x is NEG_INF or x < 0) for x in (low, high)
    ):
        raise InputError(f"a range with a negative {role} needs both its ends")
    if low is INF or high is NEG_INF or (low is not NEG_INF and high is not INF and high < low):
        raise InputError(f"no {role} is at least {brief(low)} and at most {brief(high)}")
    return low, high


def _opposite(supply: Supply) -> Supply:
    if isinstance(supply, tuple):
        return _opposite(supply[1]), _opposite(supply[0])
    return NEG_INF if supply is INF else INF if supply is NEG_INF else 0 - supply


def added(one: Supply, other: Supply, at_most: str | None) -> Supply:
    """Each part reaches to zero by itself, so a plant's own demand is met though it may idle."""
    if one == 0 or other == 0:
        return other if one == 0 else one
    ends = zip(_ends(one, at_most), _ends(other, at_most), strict=True)
    least, most = (
        x if type(x) is Infinity else y if type(y) is Infinity else x + y for x, y in ends
    )
    return least if least == most else (least, most)


def _ends(supply: Supply, at_most: str | None) -> tuple[Number, Number]:
    if isinstance(supply, tuple):
        return supply
    if at_most == ("supplies" if supply > 0 else "demands"):
        return (0, supply) if supply > 0 else (supply, 0)
    return supply, supply


def gives(supply: Supply) -> bool:
    """Whether the node may send more than it takes."""
    most = supply[1] if isinstance(supply, tuple) else supply
    return most is INF or bool(most > 0)
