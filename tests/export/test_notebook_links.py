"""Links from an exported notebook to other notebooks."""

import nbformat

from monge_viz.export.cells import lesson_of


def test_only_a_link_to_a_local_notebook_that_is_left_out_gets_a_warning(tmp_path):
    text = "[a](b.ipynb#Part) [b](week%202.ipynb#Part) [c](https://example.org/c.ipynb) [d](#Top) [e](e.csv)"
    notebook, warnings = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell(text)]), []
    paths = [tmp_path / "a.ipynb", tmp_path / "b.ipynb"]
    body = lesson_of(notebook, paths[0], paths, warnings.append).body
    (warning,) = warnings
    assert "a.ipynb, cell 1" in warning and "week 2.ipynb is not among the exported notebooks" in warning
    assert 'href="b.html#Part"' in body and 'href="https://example.org/c.ipynb"' in body
