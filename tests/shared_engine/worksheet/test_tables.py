"""The quick ways for many values. The reference is NumPy's own search and sort."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from shared_engine.elements.shaft.points import pick, ranked
from shared_engine.worksheet.tables import count_below, first_lowest

SEEDS = st.integers(0, 2**32)
SIZES = st.sampled_from([1, 40, 4000])


@given(SEEDS, SIZES, st.integers(-20, 320), st.integers(1, 40), st.sampled_from([None, np.nan, np.inf, -np.inf]))
def test_counting_the_entries_below_a_value(seed, size, lowest, span, odd):
    series = np.arange(300.0)
    values = lowest + np.random.default_rng(seed).integers(0, 2 * span, (2, size)) / 2
    if odd is not None:
        values[0, 0] = odd
    np.testing.assert_array_equal(count_below(series, values), series.searchsorted(values), strict=True)


@given(SEEDS, SIZES, st.integers(1, 30))
def test_the_first_of_equally_low_entries_counts(seed, size, rows):
    table = np.random.default_rng(seed).choice([1.0, 2.0, 3.0, np.inf], (rows, size))
    np.testing.assert_array_equal(first_lowest(table), table.argmin(axis=0), strict=True)


@given(SEEDS, SIZES, st.integers(2, 12), st.sampled_from([None, 0.0, 20.0, np.nan]))
def test_ranking_is_a_stable_sort_also_if_one_point_is_out_of_order(seed, size, rows, odd):
    random = np.random.default_rng(seed)
    table = random.permutation(rows)[:, None].repeat(size, axis=1).astype(float)
    if odd is not None:
        table[random.integers(rows), random.integers(size)] = odd
    order, expected = ranked(table), table.argsort(axis=0, kind="stable")
    np.testing.assert_array_equal(order, [expected, expected.argsort(axis=0)])
    np.testing.assert_array_equal(pick(table, order[0]), np.sort(table, axis=0))
