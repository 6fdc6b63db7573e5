"""Links: they hold the whole state, are checked like a file, and version 1 opens in every release."""

import base64
import json
import zlib

import pytest
from editor import User
from hypothesis import given, settings
from hypothesis import strategies as st

import monge_viz as mv
from monge_viz.methods import METHODS
from monge_viz.workbench import Workbench
from monge_viz.workbench.links import state_of

SMALL, SUNRAY = mv.examples.small, mv.examples.sunray
# Made by the release that brought version 1. Never change them.
TABLE_LINK = (
    "eJztUstugzAQ_JVqz0TCQJqGc76gPdIcHOwUq4ARNnk04t87axMpUj-gPfSQtZnZXe9M9kYnPTpjeypFQp32jVVUkjPd0OoLJeTl"
    "odVU3sjZaay1o7Ki9ykVhUBMj7nij41E5lvGIad9Qko7b3rp0TcU7ASoHfO7nEPBSbV1HmRFIgXGZMYXIUACZGCD3zYSjBVMh_DM"
    "4YX2aOOmYWiv_IpYcyoHkcYpOtkrZgL2GMB28mI68wVtR9k6PWOgxpqgEGK9HDEcaTm2Ro8E1vlrG0jcP8xJ9w95uDRm6HTvWW6V"
    "JvCSH8EtX6apBIP3a7ZMUWVJuqRmnLoOkoZWhu4H6cy9YWwW-8QWsTpWctXEStnBdXAOyImRVb64W9zN_SF9hqTB9L1WUV5nT-GP"
    "vpG3g6nhg5qQiHrZuzPswGxKUAkVKsfiQJjD5xpHRuUGKI4CR0rlKp9nPClH4xusF3fz46TxiIF5n9HuV62mWqsnXgkAgu1u7Bkm"
    "VBBI_jqE0f7Sfm7t_37-zn7O8zf8nUpM"
)
NETWORK_LINK = (
    "eJx1ksGOgyAQht9lznQjUi_ed1-i8UDtbCVFMICapum776CyrTUeSIZ_ho_5J_OAAZ1X1kDJGbQYGnuBEmwfDvb3cFM6oAMGBsNo"
    "3Q3KBxh7QQ_liSLZ4vTM912n7_Qso9LOqRpTbL0KE_yUfWWMTkWilrFgUYrqyRIq30HxNYrTQ_6BKib4CyV2UMct6rBl8RXruMMq"
    "1qx845Anh6RJV8epnah1NlFiJ9FYDhUjNX-p8Yio8qTm77WciVkVSyaLap7UYqktoipYNisFpGxFzSj_LZ1W6H60HaEMrscng7qx"
    "ZIy6fNDFh7tO8VUNaOawU8bgZY5bOyybEGynapoImaQ_pPEjbU0p4ghTygcZ8C0JV9m2ksN7jZZn1HuAzySfp6pCQ1sbK6ILakrR"
    "T7d_F40dp-1jcZaiev4Bia_YjQ"
)


def packed(data):
    text = data if isinstance(data, bytes) else json.dumps(data).encode()
    return base64.urlsafe_b64encode(zlib.compress(text)).decode()


def unpacked(link):
    return json.loads(zlib.decompress(base64.urlsafe_b64decode(link + "==")))


def test_links_of_version_1_open():
    table = state_of(TABLE_LINK)
    practice = table.solved.practice
    assert table.problem == SUNRAY.replace(sources=["Łódź", "S2", "S3"])
    assert (table.settings.choices["start"], table.objection) == (
        "earlier",
        "Cost S2–D1: '9o' is not a number",
    )
    assert (len(practice.moves), practice.mistakes, practice.question.topic) == (1, 1, "reduced")
    network = state_of(NETWORK_LINK)
    assert (network.problem.arcs[3], network.solved.run.result.cost) == ((2, 4, 0, 3, 2), 17)
    assert (len(network.solved.moves), network.draft.start()[1][4]) == (4, 5)


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.name)
def test_a_link_opens_at_the_same_question(method):
    mine = mv.practice(method.algorithm, method.example)
    for _ in range(7):
        if mine.question:
            mine.answer("nonsense")
            mine.answer(mine.question.options[-1]) if mine.question.options else mine.show()
    status = mine._workbench.status()
    opened = state_of(status["link"]).solved.practised()
    assert status["travels"] and (opened.question, opened.moves) == (mine.question, mine.moves)
    assert (opened.run.caption(-1), opened._review()) == (mine.run.caption(-1), mine._review())


@pytest.mark.parametrize(
    ("algorithm", "problem", "options"),
    [
        (mv.greedy, SMALL, {"order": [(2, 1), (0, 0)]}),
        (mv.greedy, SMALL, {"order": mv.monge_sequence(SMALL)}),
        (mv.greedy, mv.examples.depots, {"order": [("A", "F"), ("E", "G")]}),
        (mv.solve, SMALL, {"sequence": [(2, 0)]}),
        (mv.simplex, SMALL, {"start": mv.greedy(SMALL, "vogel")}),
        (mv.simplex, SMALL, {"start": [[6, 1, 0], [0, 2, 0], [0, 4, 3]]}),
        (
            mv.simplex,
            SMALL.replace(supply=[9, 2, 7]),
            {"start": {"S1-D1": 6, "S2-D2": 2, "S3-D2": 5, "S1-D3": 3}},
        ),
        (mv.standard_form, mv.examples.trial_cover, {"trial": {(0, 2): 4}}),
        (mv.out_of_kilter, SMALL, {"start": mv.solve(SMALL.replace(maximize=True))}),
    ],
)
def test_a_users_own_options_travel(algorithm, problem, options):
    user = User(algorithm, problem, **options)
    run = state_of(user.link).solved.run
    assert user.reply["status"]["travels"] and run.result == user.run.result == algorithm(problem, **options)
    assert [step.kind for step in run.steps] == [step.kind for step in user.run.steps]


def test_a_function_stays_behind_and_the_frame_that_has_it_takes_the_problem():
    def mine(problem, on_step):
        return mv.greedy(problem, "vogel", on_step=on_step)

    user = User(mine, SMALL)
    assert not user.type("Cost S1–D1", "1")["status"]["travels"]
    assert not User(mv.monge_sequence, SMALL, choose=max).reply["status"]["travels"]
    assert state_of(user.link).settings.algorithm is mv.solve
    next_day = User(mine, SMALL)
    next_day.paste(None, f"see file:///lesson.html#monge={user.link}&mode=edit.")
    assert (next_day.problem, next_day.workbench.state.settings.algorithm) == (user.problem, mine)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 2}, "needs a later release"),
        ({"method": "eval"}, "its method must be one of"),
        ({"given": {"on_step": {}}}, "simplex has no option 'on_step'"),
        ({"moves": [{"topic": "duals", "answer": {"d0": 99}}]}, r"moves\[0\]"),
        ({"moves": [0] * 5001}, "more than 5,000 moves"),
        (
            {
                "table": {
                    "sources": ["a"],
                    "destinations": ["b"],
                    "cost": [["1", "2"]],
                    "supply": ["1"],
                    "demand": ["1"],
                }
            },
            r"cost\[0\] has 2",
        ),
        ({"padding": "0" * 10**6}, "more than 1 MB"),
    ],
)
def test_a_bad_link_is_refused_with_the_reason(change, message):
    with pytest.raises(mv.ProblemError, match=f"this link cannot be opened: .*{message}"):
        state_of(packed(unpacked(TABLE_LINK) | change))


@pytest.mark.parametrize(
    "link", ["", "é", TABLE_LINK[:-9], TABLE_LINK[1:], packed(b"[" * 10**5), packed(b"\xff")]
)
def test_a_damaged_link_is_called_damaged(link):
    with pytest.raises(mv.ProblemError, match="damaged or cut short"):
        state_of(link)


def places(data):
    for key in data if isinstance(data, dict) else range(len(data)):
        yield data, key
        if isinstance(data[key], dict | list):
            yield from places(data[key])


@settings(max_examples=400)
@given(
    st.sampled_from([TABLE_LINK, NETWORK_LINK]),
    st.integers(0, 10**4),
    st.sampled_from(
        [None, True, -1, 3, 99, 10**30, 0.5, float("nan"), "", "x", "\ud800", [], [[]], [1, 2], {}, {"a": 1}]
    ),
)
def test_a_link_with_any_value_anywhere_opens_or_is_refused(link, k, junk):
    data = unpacked(link)
    holder, key = (found := list(places(data)))[k % len(found)]
    holder[key] = junk
    try:
        workbench = Workbench(state_of(packed(data)))
    except mv.ProblemError as error:
        assert str(error).startswith("this link cannot be opened")
    else:
        assert "error" not in workbench.receive({"type": "look", "mode": "edit"})
