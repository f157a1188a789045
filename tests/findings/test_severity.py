import pytest

from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding, as_notes
from riskbatch.findings.severity import severities


def credit(symbol, value):
    return Finding(Code.CREDIT_NOT_MODELLED, "held still for", symbol, item=symbol, value=value)


@pytest.mark.parametrize(
    ("values", "expected"),
    [([50], "note"), ([51], "act"), ([30, -30], "act"), ([1, None], "act")],
)
def test_holdings_count_together_against_a_twentieth_of_gross_value(values, expected):
    found = [credit(f"B{at}", value) for at, value in enumerate(values)]
    assert severities(found, 1000) == [expected] * len(values)


def test_what_is_a_note_anyway_adds_nothing_to_the_rest():
    assert severities([credit("A", 900).as_note(), credit("B", 10)], 1000) == ["note", "note"]


def test_a_doubt_is_grave_whatever_its_size():
    assert severities([Finding(Code.UNIT_CHANGE, "fell", "A", value=1)], 1000) == ["act"]


def test_findings_that_differ_only_in_their_item_make_one_note():
    other = Finding(Code.THIN_TAIL, "too few days", remedy="load more")
    found = [credit("A", 1), other, credit("B", 1), credit("A", 2), other]
    assert as_notes(found) == ("held still for A, B", "too few days; load more")
