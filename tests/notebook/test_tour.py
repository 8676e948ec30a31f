import nbformat
import pytest
from driver import TIMEOUT, TOUR
from nbclient import NotebookClient


def executed(notebook):
    """The outputs of each code cell. A failing cell raises an exception."""
    NotebookClient(notebook, timeout=TIMEOUT).execute(cwd=TOUR.parent)
    nbformat.validate(notebook)
    return [cell.outputs for cell in notebook.cells if cell.cell_type == "code"]


def test_the_curve_cells_before_the_first_rust_cell():
    notebook = nbformat.read(TOUR, as_version=4)
    first_rust = next(n for n, cell in enumerate(notebook.cells) if cell.source.startswith("%%"))
    del notebook.cells[first_rust:]
    outputs = executed(notebook)
    assert outputs and all(outputs)


@pytest.mark.full
def test_the_whole_tour():
    outputs = executed(nbformat.read(TOUR, as_version=4))
    assert all(outputs)
    # The last cell shows the curve y² = x⁷ that a Rust cell declared.
    assert "x^{7/2}" in outputs[-1][0].data["text/markdown"]
