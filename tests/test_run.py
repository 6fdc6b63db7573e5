import io
import pickle
import re
from base64 import b64decode
from random import Random
from xml.etree import ElementTree

import matplotlib
import pytest
from hypothesis import given, settings
from matplotlib.figure import Figure
from oracles import problems, runs_on

import monge_viz as mv

SMALL = mv.examples.small
HOSTILE = ["</script><script>alert(1)</script>", r"$\frac$ & $x$", '"><img src=x onerror=alert(1)>']


def test_every_run_starts_and_ends_as_promised():
    for run in runs_on(SMALL):
        first, last = run.steps[0], run.steps[-1]
        assert (first.kind, first.data["problem"], last.kind, last.data["result"]) == (
            "start",
            SMALL,
            "done",
            run.result,
        )
        assert run.quiz().steps == run.steps


def test_an_error_in_a_hook_reaches_the_caller():
    seen = []

    def hook(step):
        seen.append(step.kind)
        if step.kind == "ship":
            raise KeyError("stop")

    with pytest.raises(KeyError, match="stop"):
        mv.trace(mv.greedy, SMALL, "vogel", on_step=hook)
    assert seen == ["start", "penalties", "ship"]


def test_a_function_without_a_view_still_has_captions():
    def count_up(on_step):
        for k in range(2):
            on_step(mv.Step("tick", caption=f"Tick {k}."))
        return 2

    run = mv.trace(count_up)
    assert (run.result, run.caption(-1)) == (2, "Tick 1.")
    assert 'data-steps="2"' in run._repr_html_()


def test_recording_stops_at_its_limits(monkeypatch):
    def endless(on_step):
        while True:
            on_step(mv.Step("tick"))

    with pytest.raises(mv.ProblemError, match="20,000 steps"):
        mv.trace(endless)
    monkeypatch.setattr("monge_viz.recording.MAX_VALUES", 10_000)
    with pytest.raises(mv.ProblemError, match="10,000 stored values"):
        mv.trace(mv.monge_sequence, mv.Transportation([[0] * 10] * 10))


def test_a_problem_too_large_to_draw_keeps_its_captions():
    problem = mv.Transportation([[(i - j) ** 2 for j in range(21)] for i in range(10)])
    for run in runs_on(problem):
        assert all(10 < len(run.caption(k)) < 400 for k in range(len(run.steps)))
        assert "too large to draw" in " ".join(text.get_text() for text in run.figure(1).axes[0].texts)


def test_steps_are_indexed_like_a_list():
    run = mv.trace(mv.greedy, SMALL, "north-west")
    assert run.caption(-len(run.steps)) == run.caption(0)
    with pytest.raises(IndexError, match="steps 0 to 6"):
        run.figure(7)


def test_figures_show_the_step_and_share_one_size():
    run = mv.trace(mv.monge_sequence, mv.examples.hidden)
    figures = [run.figure(k) for k in (0, 23, -1)]
    assert all(isinstance(figure, Figure) for figure in figures)
    assert len({tuple(figure.get_size_inches()) for figure in figures}) == 1
    texts = {text.get_text() for text in figures[1].axes[0].texts}
    assert {"5 of 18 edges left", "was 4", "S3–D3 has no edges, so it goes 4th in the sequence."} <= texts
    assert figures[1]._repr_png_()[0].startswith(b"\x89PNG")


def test_labels_of_a_figure_stay_inside_it_and_apart():
    problem = mv.examples.forbidden.replace(
        sources=HOSTILE, destinations=["Щецин", "São Paulo", "Wolverhampton"]
    )
    for run in runs_on(problem):
        with matplotlib.rc_context({"text.usetex": True, "font.size": 30}):
            figure = run.figure(-2)
            figure.savefig(io.BytesIO(), format="png")
        boxes = [text.get_window_extent().padded(-2) for text in figure.axes[0].texts]
        assert all(figure.bbox.contains(*box.p0) and figure.bbox.contains(*box.p1) for box in boxes)
        assert all(box.count_overlaps(boxes) == 1 for box in boxes if box.width > 0)


def test_names_stay_text_in_all_html():
    problem = SMALL.replace(sources=HOSTILE)
    for run in runs_on(problem):
        html = run._repr_html_()
        assert "alert(1)<" not in html and "<img src=x" not in html
        still = ElementTree.fromstring(b64decode(re.search(r"svg\+xml;base64,([^\"]+)", html)[1]))
        assert {element.tag.partition("}")[2] for element in still.iter()} <= {
            "svg",
            "rect",
            "text",
            "circle",
            "path",
            "polygon",
        }
        for card in problem._repr_html_(), (run.result or problem)._repr_html_():
            assert "&lt;/script&gt;" in card and "<script" not in card and "<img" not in card


def test_cards_tell_the_result():
    assert "cost of 54. That is optimal." in mv.greedy(SMALL, mv.monge_sequence(SMALL))._repr_html_()
    assert mv.monge_sequence(mv.examples.partial)._repr_html_().count("<b>×</b>") == 9
    assert (
        "for 9 + 8 = 17; the other diagonal costs 4 + 6 = 10"
        in mv.monge_violation(mv.Transportation([[9, 4], [6, 8]]), [(0, 0)])._repr_html_()
    )
    assert "first 20 rows and 2 columns" in mv.Transportation([[1, 2]] * 500)._repr_html_()


def test_saving_is_repeatable_and_all_or_nothing(tmp_path, monkeypatch):
    run, path = mv.trace(mv.monge_sequence, SMALL), tmp_path / "run.html"
    run.save(path)
    saved = path.read_bytes()
    mv.trace(mv.monge_sequence, SMALL).save(str(path))
    assert path.read_bytes() == saved
    with pytest.raises(mv.ProblemError, match=r"must end in \.html"):
        run.save(tmp_path / "run.docx")

    def full_disk(self, data):
        self.write_text("half")
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(type(path), "write_bytes", full_disk)
    with pytest.raises(OSError, match=r"run\.html"):
        run.quiz().save(path)
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], saved)


def test_a_function_that_passes_its_hook_on_gets_the_general_view():
    def both(problem, on_step):
        return mv.greedy(problem, mv.monge_sequence(problem, on_step=on_step), on_step=on_step)

    run = mv.trace(both, SMALL)
    assert (run.result.cost, run.caption(1)) == (54, "Step 2: join.")
    assert f'data-steps="{len(run.steps)}"' in run._repr_html_()


def test_cards_show_basic_zeros_and_duals():
    problem = mv.examples.degenerate
    order = mv.monge_sequence(problem)
    plan, tree = (algorithm(problem, order)._repr_html_() for algorithm in (mv.greedy_star, mv.generate_b))
    assert "<small>8</small> <b>0</b>" in plan and tree.count("<b>●</b>") == 5
    assert re.findall(r'<td class="mv-dual">(.*?)<', plan) == ["9", "2", "5", "0", "−1", "−4"]


@settings(max_examples=5)
@given(problems(most=3, balanced=False))
def test_a_run_can_be_pickled(problem):
    for run in runs_on(problem):
        run = run.styled(reduced_cost="u+v-c").quiz()
        page = run._repr_html_()
        copy = pickle.loads(pickle.dumps(run))
        assert (copy.steps, copy.result, copy._repr_html_()) == (run.steps, run.result, page)


def test_a_hopeless_simplex_run_is_refused_after_few_pivots():
    random, steps = Random(1), []
    problem = mv.Transportation([[random.randint(1, 99) for _ in range(360)] for _ in range(360)])
    with pytest.raises(mv.ProblemError, match="too long to record"):
        mv.trace(mv.simplex, problem, on_step=lambda step: steps.append(step.kind))
    assert steps.count("pivot") < 50
