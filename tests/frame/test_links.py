from urllib.parse import quote

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers.framework.errors import BadInput
from solvers.framework.links import MAX_TITLE, Link, read_query, split_link
from solvers.framework.parameters import Choice, Number
from solvers.registry import MODEL_NAMES, get_model

Steady = get_model("steady-state").scenario
KINDS = [get_model(name).scenario for name in MODEL_NAMES]


@pytest.mark.parametrize(
    "query",
    [
        "theta=0.4&gamma=3",
        "?theta=40%25&gamma=3",
        "theta=40%&gamma=3",
        "theta=0,4&gamma=3,0",
        "Theta=0.4&GAMMA=3",
        "θ=0.4&γ=3",
        "%CE%B8=.4&gamma=3",
        "theta=0.4&gamma=3 ",
        "theta=0.4&gamma=3%20",
        "theta=0.4&gamma=3.",
        "gamma=3&theta=0.4.",
        "theta=0.4&amp;gamma=3",
        "theta=0.4&amp%3Bgamma=3",
        "utm_source=x&theta=0.4&fbclid=y&gamma=3&gclid=z&UTM_Campaign=&",
        "theta=0.4&gamma=3&theta=40%25&beta=1.011",
    ],
)
def test_pasted_links_read_as_the_clean_one(query):
    link = read_query(Steady, query)
    assert (link.query(), link.problems) == ("theta=0.4&gamma=3", ())


@pytest.mark.parametrize(
    "value", ["2", "-0.1", "40", "nan", "inf", "1e999", "", "0.4.5", "1_0", "٠"]
)
def test_a_bad_value_costs_only_its_own_parameter(value):
    link = read_query(Steady, f"theta={value}&gamma=3")
    assert link.scenario == Steady(gamma=3)
    assert link.problems == (f"theta must be a number from 0 to 1, not “{value}”.",)


def test_an_unknown_name_gets_a_suggestion():
    assert "Did you mean theta?" in read_query(Steady, "thetta=0.4").problems[0]


@pytest.mark.parametrize(
    "ending", [*").,;:!?]>'\"*…。", ").", "),", "%29", "%2C", "%22.", "%3E", "%E2%80%9D", "&)"]
)
@pytest.mark.parametrize("query", ["theta=0.4", "illness=severe", "theta=0.4&view=people"])
def test_a_sentences_punctuation_is_not_part_of_the_link(query, ending):
    assert read_query(Steady, query + ending) == read_query(Steady, query)


@pytest.mark.parametrize(
    ("written", "title"),
    [
        ("Plan+B)", "Plan B"),
        ("Plan+B,", "Plan B"),
        ("Plan+B).", "Plan B"),
        ("Plan+B%3E", "Plan B"),
        ("Plan+B%22.", "Plan B"),
        ("Plan+(B)", "Plan (B)"),
        ("Plan+%28B%29),", "Plan (B)"),
        ("Option+1%29", "Option 1)"),
        ("Plan+%22B%22", 'Plan "B"'),
        ("Why+not?", "Why not?"),
        ("Fix+it!)", "Fix it!"),
        ("The+U.S.", "The U.S."),
        ("The+Trustees’", "The Trustees’"),
        ("a)&gamma=3", "a)"),
    ],
)
def test_a_title_keeps_its_own_last_character(written, title):
    assert read_query(Steady, f"theta=0.4&title={written}").title == title
    assert read_query(Steady, f"base.title={written}").baseline_title == title


TRACKERS = """_hsenc=x _hsmi=1 mkt_tok=x _ga=2.1 _gl=1 gad_source=1 gad_campaignid=2 ttclid=x
yclid=1 li_fat_id=x mc_cid=x mc_eid=x igshid=x wbraid=x __s=x _kx=x ck_subscriber_id=1 vero_id=x
pk_kwd=x elqTrackId=x oly_enc_id=x ml_sub=x s_cid=x WT.mc_id=x ref=x ref_src=x trk=x srsltid=x
mibextid=x publication_id=1 triedRedirect=true hsCtaTracking=x never_seen=9f3k2ab zz=1a2b3"""


@pytest.mark.parametrize("kind", KINDS)
def test_any_trackers_key_is_ignored(kind):
    for tracker in TRACKERS.split():
        assert read_query(kind, tracker) == read_query(kind, ""), tracker


@pytest.mark.parametrize("kind", KINDS)
def test_no_slip_in_a_name_passes_for_a_tracker(kind):
    for name in kind.parameters():
        slips = {f"_{name}", f"{name}_id", name[:-1], name[1:], f"base.{name}x"}
        for slip in slips - kind.parameters().keys() if len(name) > 5 else ():
            (problem,) = read_query(kind, f"{slip}=1").problems
            assert "Did you mean" in problem


@pytest.mark.parametrize(
    ("query", "hint"),
    [
        ("payrol_tax=0.14", "Did you mean payroll_tax?"),
        ("tax=0.14", "_tax?"),
        ("bend_1=0.5", "Did you mean first_bend?"),
        ("titel=a1b2c3", "Did you mean title?"),
        ("lifetable=table1-a2b3c4", " "),
        ("zzz=1e-3", "The nearest is "),
    ],
)
def test_any_other_name_is_refused_with_one_suggestion(query, hint):
    (problem,) = read_query(get_model("outlook").scenario, query).problems
    assert hint in problem
    assert len(problem) < 100


def test_a_derived_scenario_is_checked_and_equals_one_built_afresh():
    scenario = Steady(theta=0.4, gamma=3)
    assert scenario.replace(theta="50%") == Steady(theta=0.5, gamma=3)
    assert hash(scenario.without("gamma")) == hash(Steady(theta=0.4))
    with pytest.raises(BadInput, match="theta must be"):
        scenario.replace(theta=2)


def test_conflicting_values_are_not_guessed_between():
    link = read_query(Steady, "theta=0.4&theta=0.5")
    assert link.scenario == Steady()
    assert "more than once" in link.problems[0]


def test_values_between_steps_are_kept():
    assert read_query(Steady, "theta=0.123456789").query() == "theta=0.123456789"


def test_a_comma_is_a_thousands_separator_only_where_thousands_are_allowed():
    assert (
        read_query(get_model("outlook").scenario, "immigration=1,624").scenario.immigration == 1624
    )
    assert read_query(Steady, "gamma=1,624").scenario.gamma == 1.624


def test_a_link_carries_a_baseline_and_a_title():
    link = read_query(Steady, "theta=0.5&base.theta=0.2&Base.γ=3&title=Plan+B+%26+co.")
    assert (link.scenario, link.baseline) == (Steady(theta=0.5), Steady(theta=0.2, gamma=3))
    assert link.title == "Plan B & co."


def test_a_bad_baseline_value_is_named_as_the_baselines():
    assert read_query(Steady, "base.theta=9").problems[0].startswith("base.theta must be")


@pytest.mark.parametrize(
    "link",
    [
        "/steady-state?theta=0.4",
        "steady-state?theta=0.4#method",
        " https://example.org/pensions/steady-state/?theta=0.4 ",
        "http://127.0.0.1:8050/api/steady-state.csv?theta=0.4",
    ],
)
def test_whole_links_split_into_model_and_query(link):
    assert split_link(link) == ("steady-state", "theta=0.4")


@pytest.mark.parametrize("link", ["/outlook,", "<https://example.org/outlook>.", "(outlook)"])
def test_a_path_may_end_a_sentence(link):
    assert split_link(link) == ("outlook", "")


def test_a_link_without_a_model_is_refused():
    with pytest.raises(BadInput, match="names no model"):
        split_link("?theta=0.4")


def values_of(parameter):
    if isinstance(parameter, Choice):
        return st.sampled_from(list(parameter.options))
    if not isinstance(parameter, Number):
        return st.booleans()
    if parameter.whole:
        return st.integers(int(parameter.low), int(parameter.high))
    return st.floats(parameter.low, parameter.high)


def scenarios_of(kind):
    fields = {name: values_of(each) for name, each in kind.parameters().items()}
    return st.fixed_dictionaries({}, optional=fields).map(lambda values: kind(**values))


@given(
    st.data(),
    st.sampled_from(KINDS),
    st.text(st.characters(categories=["L", "N", "P", "S"]), max_size=MAX_TITLE),
)
def test_every_link_survives_being_written_and_read(data, kind, title):
    scenarios = scenarios_of(kind)
    link = Link(data.draw(scenarios), data.draw(scenarios), {"title": title} if title else {})
    assert read_query(kind, link.query()) == link


@given(st.data(), st.sampled_from(KINDS))
def test_any_query_gives_a_valid_link_that_reads_back_cleanly(data, kind):
    names = st.sampled_from([*kind.parameters(), "title", "embed", "step", "base.gamma"]) | st.text(
        max_size=8
    )
    values = (
        st.text(max_size=12)
        | st.floats().map(str)
        | st.from_regex(r"-?\d{0,3}[.,]?\d{0,3}%?", fullmatch=True)
    )
    pairs = data.draw(st.lists(st.tuples(names, values), max_size=6))
    escape = data.draw(st.sampled_from([str, quote]))
    link = read_query(kind, "&".join(f"{escape(name)}={escape(value)}" for name, value in pairs))
    assert read_query(kind, link.query()) == Link(link.scenario, link.pinned, link.options)
