from hypothesis import given
from hypothesis import strategies as st

from exactflow.numbers.balances import _by_plain_sums, net_outflows, total
from exactflow.numbers.conversion import to_real

rationals = st.integers(-3, 3) | st.fractions(max_denominator=12) | st.fractions()
reals = st.builds(
    lambda x, y, root: x + y * to_real(root),
    rationals,
    rationals,
    st.sampled_from(["sqrt(2)", "sqrt(3)", "sqrt(1+sqrt(2))"]),
)
nodes = st.integers(0, 3)


@given(
    st.one_of(
        *(st.lists(st.tuples(nodes, nodes, x), min_size=1) for x in (rationals, rationals | reals))
    )
)
def test_the_quick_sums_are_the_plain_ones(transfers):
    tails, heads, amounts = zip(*transfers, strict=True)
    assert net_outflows(4, tails, heads, amounts, 0) == _by_plain_sums(4, transfers, 0)
    assert total(amounts, 0) == sum(amounts)
