"""Pages that work offline: the lessons, the workbench, and the Python that they run."""
