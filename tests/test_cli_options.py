"""The options --start, --zeros and --style."""

import pytest

from monge_viz.cli import main


@pytest.fixture
def steps(tmp_path, monkeypatch, capsys):
    """Run `steps` on a degenerate table. Gives the handout, or else the error."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "table.csv").write_text(",P,Q,Supply\nA,9,4,5\nB,1,8,3\nDemand,5,3,\n")

    def run(*options, start=None):
        if start is not None:
            (tmp_path / "start.txt").write_text(start)
            options = *options, "--start", "start.txt"
        code = main(["steps", "table.csv", *options, "-o", "out.md"])
        return capsys.readouterr().err if code == 2 else (tmp_path / "out.md").read_text(encoding="utf-8")

    return run


def test_a_rule_with_its_working_and_the_textbooks_zeros(steps):
    text = steps("--start", "vogel", "--style", "working,u+v-c")
    assert "penalty" in text and "u + v − c" in text and "Vogel's rule gives a plan" in text
    assert "with a basic zero on B–P" in steps("--method", "simplex", "--zeros", "textbook")
    assert "u + v − c" in steps(
        "--method", "simplex", "--style", "reduced-cost=u+v-c", "--style", "start=plan"
    )


@pytest.mark.parametrize(
    "start",
    [
        "5,0\n,3\n",
        "5 0\n- 3\n",
        ",Q,P,Supply\nB,3,,3\nA,0,5,5\nDemand,3,5\n",
        "| | P | Q |\n|---|---|---|\n| A | 5 | 0 |\n| B | | 3 |\n",
        "from,to,amount\nA,P,5\nA,Q,0\nB,Q,3\n",
        "A P 5\nA Q 0\nB Q 3\n",
        '{"A-P": 5, "A-Q": 0, "B-Q": 3.0}',
        '{"flow": [[0, 0, 5], [1, 1, "3"]], "basis": [[0, 0], [0, 1], [1, 1]]}',
    ],
)
def test_a_file_keeps_its_basic_zero(steps, start):
    assert "with a basic zero on A–Q" in steps(start=start)


@pytest.mark.parametrize("start", ["5,0\n0,3\n", "[[5, 0], [0, 3]]", ",P,Q\nA,5,0\nB,0,3\n"])
def test_in_a_full_matrix_a_zero_is_no_shipment(steps, start):
    assert "It ships on 2 cells: a basis needs 1 more." in steps(start=start)


def test_solve_takes_its_own_output_as_a_start(steps, capsys):
    assert main(["solve", "table.csv", "--start", "vogel", "--zeros", "textbook", "--json"]) == 0
    assert "The starting plan costs 33." in steps(start=capsys.readouterr().out)


@pytest.mark.parametrize(
    ("options", "start", "message"),
    [
        ("--method hungarian --start vogel", None, "--start is for --method simplex, not for hungarian"),
        ("--method vogel --zeros textbook", None, "--zeros is for --method simplex"),
        ("--start vogl", None, "'vogl' is neither"),
        ("--method simplex --style textbook", None, "use --zeros textbook"),
        ("--method hungarian --style working", None, "does not suit hungarian; it is for simplex"),
        ("--method hungarian --style kilter=textbook", None, "does not suit hungarian"),
        ("--style nice", None, "--style takes textbook, working"),
        ("--style colour=red", None, "the name in --style must be one of"),
        ("--style start=vogel", None, "--style start must be one of 'plan', 'working'"),
        ("--style working", "5,0\n0,3", "but --start is a file"),
        ("", "5,0\n0,2", "row B ships 2, but its supply is 3"),
        ("", "5,0,1\n0,2,1", "start.txt: has 2 × 3 entries, but the problem is 2 × 2"),
        ("", ",P,R\nA,5,\nB,,3", "does not name a source and a destination"),
        ("", "A,P,5\nA,P,3", "twice"),
        ("", "A,P,5\nb,Q,3", "the line 'b, Q, 3' is not a source, a destination and an amount"),
        ("", '{"flow": 3}', '"flow" must be a list'),
        ("", "[1,", "bad JSON"),
        ("", "", "holds no shipments"),
    ],
)
def test_an_option_that_does_not_suit_says_why(steps, options, start, message):
    assert message in steps(*options.split(), start=start)


@pytest.mark.parametrize("method", ["hungarian", "solve", "out-of-kilter"])
def test_the_bare_word_textbook_suits_several_methods(steps, method):
    assert steps("--method", method, "--style", "textbook").startswith("# ")
