"""The mortality parameter, the bundled countries and the tables that travel in links."""

import re

import numpy as np
import pytest

from solvers.demography import encoding, graduation
from solvers.demography.life_tables import life_expectancy, us_table
from solvers.demography.mortality import US_TABLES, bundled_tables, death_probabilities, mortality
from solvers.framework.errors import BadInput
from solvers.framework.links import read_query
from solvers.framework.scenario import Scenario
from tests.life_tables.samples import MEN, Table, us

# q(x) = 0.0005 × 1.07^x, up to 1. Links like this one are in use, so it must never be regenerated.
STORED = (
    "table1-gvt6anpqta3ifyrxd5vdprxghb5byojz3u5aocz24kktxtl6htenqia7tmqdyyralmwca7a7ecpwaigfdaq"
    "o25jbdcsscrw2ef4eyinngqq6lubcejrceyzsekuiyixsyaruejjds4nch4qberjukjf3lassvnbfuhnsmik2e2u4k"
    "jz3xut5p3jip4gcsmo5fhytgkv55uvzr7jmqnrc27rpcdohiehzfmirpzirhdcrcw7scgazkenj3mi5j4ysamhrend"
    "fcjus6evbvmjn4hatd3drgy72coxaie75hukfeaquvs3bkdoecv2zyfpexilfxhqw3llboyxvc72jwgeqommtonaz5"
    "grbvkemdn2nihcpneotssq6gofqdgkoag27kaoutua7k2ycdccaepqtajteeauriibl6rac6b7agjjlanoyoa4z2yb"
    "5uxied5uqi2kkas4fobim5qcwo3ifzbcqml7da2pmebyvmqdzivaidqtqrll4bfep2cppmafkc2ill7uqyk57buc5s"
    "dppg4hor3apii7q6qr7b5bd6d2ch4huepypii7q6qr7o5xw2zlofqqdembsgkfvxdjz"
)


class Example(Scenario):
    mortality: str = mortality("own", own={"own": "Its own"}, label="Mortality", help="Who dies.")


FIELD = Example.parameter("mortality")


@pytest.mark.parametrize("ending", ["", ".", "%20"])
def test_a_stored_link_opens(ending):
    value = read_query(Example, f"mortality={STORED}{ending}").checked().scenario.mortality
    expected = np.minimum(0.0005 * 1.07 ** np.arange(120), 1)
    np.testing.assert_allclose(death_probabilities(value), expected, rtol=5e-6)
    assert FIELD.show(value) == "Uploaded table (women, 2022)"
    assert Example(mortality=value).query() == f"mortality={STORED}"


def test_published_digits_come_back_exactly():
    assert encoding.decode(encoding.encode(MEN.q)).deaths.tolist() == MEN.q.tolist()


@pytest.mark.parametrize(
    ("value", "reason"),
    [
        (STORED[:-1], "cut short or altered"),
        (STORED.replace("table1", "table2"), "newer release"),
        ("us-1949", "must be own, us-1950 to us-2095"),
    ],
    ids=["cut", "newer", "unknown"],
)
def test_a_bad_value_is_refused_by_name(value, reason):
    with pytest.raises(BadInput, match=f"^mortality .*{reason}"):
        Example(mortality=value)


def test_a_label_cannot_carry_markup():
    label = encoding.decode(encoding.encode(MEN.q, '<a href="x">$1$</a> Türkiye')).label
    assert label == "a href x 1 a Türkiye"


def test_the_schema_admits_names_and_tables():
    names, tables = FIELD.schema()["anyOf"]
    assert {"own", "japan-2020", "us-2095"} <= set(names["enum"])
    assert re.search(tables["pattern"], STORED)


def test_every_country_has_a_table_that_rises_through_old_age():
    countries = [name for name in bundled_tables() if name not in US_TABLES]
    assert len(countries) == 24
    for deaths in map(death_probabilities, countries):
        assert deaths.shape == (120,)
        assert deaths.min() > 0
        assert (np.diff(deaths[60:100]) > 0).all()


def test_countries_rank_as_expected():
    tables = [*map(death_probabilities, ("nigeria-2020", "india-2020")), us_table(2017)]
    tables += map(death_probabilities, ("japan-2020", "japan-2030"))
    assert (np.diff([life_expectancy(deaths, 65) for deaths in tables]) > 0).all()


HISTORY = [table for year in range(1950, 2018, 3) for table in us(year)]


def test_five_year_groups_recover_single_ages():
    for table in HISTORY:
        starts, chances, rates = np.array(table.groups()).T
        spread = graduation.from_probabilities(starts, chances[:-1])
        for deaths in (spread, graduation.from_rates(starts, rates[:-1])):
            whole = graduation.complete(deaths, 0)
            assert life_expectancy(whole, 65) == pytest.approx(table.e[65], abs=0.02)


@pytest.mark.parametrize(("end", "error"), [(75, 1.3), (85, 0.25), (90, 0.06), (100, 0.01)])
def test_the_extension_recovers_a_table_that_was_cut(end, error):
    for table in HISTORY:
        blind = Table(graduation.complete(table.q[:end], 0))
        told = Table(graduation.complete(table.q[:end], 0, table.e[end]))
        assert blind.e[65] == pytest.approx(table.e[65], abs=error)
        assert told.e[65] == pytest.approx(table.e[65], abs=0.001)


def test_the_groups_hold_every_table_once_with_the_us_before_other_countries():
    parameter = Example.parameter("mortality")
    groups = parameter.groups()
    listed = [name for group in groups.values() for name in group]
    assert sorted(listed) == sorted(parameter.options)
    assert listed[:2] == ["own", "us-2017"]
    assert "japan-2020" in groups["Other countries"]
    assert listed.index("us-2095") < listed.index("australia-2020")
