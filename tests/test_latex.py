"""What nbconvert puts into a LaTeX document."""

import re

import monge_viz as mv


def test_a_run_gives_its_key_steps_as_tables():
    tex = mv.trace(mv.simplex, mv.examples.sunray)._repr_latex_()
    assert r"\textbf{Step 6. \ensuremath{\theta} = min(10, 5, 5) = 5, and S1--D1 leaves.}" in tex
    assert r"S1 & \textbf{5} (10) & \textbf{10} (2) &  (20) &  (11) & 15 \\" in tex
    assert tex.isascii() and tex.count(r"\begin{tabular}") == tex.count("Step ")


def test_a_name_stays_text():
    problem = mv.Transportation([[1, 2]], sources=["\\input{x} & $50%"], destinations=["[a]_#", "*~^"])
    for thing in problem, mv.solve(problem), mv.trace(mv.simplex, problem):
        tex = thing._repr_latex_()
        assert r"\textbackslash{}input\{x\} \& \$50\%" in tex and r"{[}a{]}\_\#" in tex
        assert not re.search(r"(?<!\\)[$%#~]|\\input", tex)
