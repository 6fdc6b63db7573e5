"""The captions, questions and picture of the search for a feasibility supersequence."""

from scenes import questions, right_links, shapes
from transcripts import assert_transcript

import monge_viz as mv
from monge_viz.scene import Box, Line, Text

DEPOTS = mv.examples.depots
# Only b and c reach each other.
LOOP = mv.Network([("a", "b", 1), ("b", "c", 1), ("c", "b", 1), ("c", "d", 1)])
RUN = mv.trace(mv.feasibility_supersequence, LOOP)


def test_the_transcripts_of_a_supersequence_and_of_a_crown():
    assert_transcript("feasibility_supersequence", RUN)
    crown = mv.Network([(tail, head, 1) for tail, head in zip("aabbcc", "xyyzzx")])
    assert_transcript("feasibility_supersequence_crown", mv.trace(mv.feasibility_supersequence, crown))


def roles(run, k, panel, kind=Box):
    return {shape.key: shape.role for shape in shapes(run, k, panel, kind)}


def having(roles, *wanted):
    return {key for key, role in roles.items() if role in wanted}


def by_key(run, k, panel, kind):
    return {shape.key: shape for shape in shapes(run, k, panel, kind)}


def test_a_component_contracts_and_expands():
    run = mv.trace(mv.feasibility_supersequence, DEPOTS)
    first, merged, last = (by_key(run, k, "network", Box) for k in (0, 1, len(run.steps) - 1))
    assert (
        abs(merged["n3"].x - merged["n1"].x) < 10 and first["n3"][1:3] == last["n3"][1:3] != merged["n3"][1:3]
    )
    assert by_key(run, 1, "network", Text)["n1:remark"].text == "3 nodes"


def test_the_quiz_accepts_the_other_nodes_of_the_component():
    ((_, question),) = questions(RUN, "member")
    assert right_links(question) == {"n2"}
    assert question.choices[0].feedback == "Node a cannot be reached from b."
    assert question.choices[3].feedback == "Node d cannot reach b."


def test_the_row_that_is_placed_lights_its_node_and_its_paths():
    k = next(k for k, step in enumerate(RUN.steps) if step.kind == "order")
    assert having(roles(RUN, k, "network"), "now-ring") == {"n0"}
    assert having(roles(RUN, k, "network", Line), "arc-now") == {"a0", "a3"}
    assert having(roles(RUN, k + 1, "network", Line), "arc-now") == {"a3"}


def test_a_crown_marks_its_tails_as_rows_and_its_heads_as_columns():
    crown = mv.examples.crown
    run = mv.trace(mv.feasibility_supersequence, crown)
    nodes = roles(run, len(run.steps) - 1, "network")
    for role, ends in zip(("now-ring", "labelled"), zip(*run.result.obstacle)):
        assert having(nodes, role) >= {f"n{crown.nodes.index(node)}" for node in ends}


def test_expand_marks_and_counts_the_new_pairs():
    ((k, question),) = questions(RUN, "expand")
    assert question.answer == len(RUN.result) == 7 and "has 3 pairs" in question.prompt
    assert having(roles(RUN, k, "tape"), "now") == {
        str(n) for n, pair in enumerate(RUN.result) if "c" in pair
    }
    assert not having(roles(RUN, k + 1, "tape"), "now")


def test_the_closure_is_numbered_only_until_expand():
    ((k, _),) = questions(RUN, "expand")
    before, after = ({text.text for text in shapes(RUN, n, "pattern", Text)} for n in (k - 1, k))
    assert "#3" in before and "#3" not in after
    closure = next(k for k, step in enumerate(RUN.steps) if step.kind == "closure")
    assert not shapes(RUN, closure - 1, "pattern", Box) and shapes(RUN, closure, "pattern", Box)
