"""A plugin that keeps all tests from npm, the CDN and the user's cache, and offers Pyodide."""

import os

import pytest

from monge_viz.export.pyodide import cache_folder, read_folder
from monge_viz.model.errors import ProblemError

INSTALLED = cache_folder()  # noted before the isolation, and only ever read


@pytest.fixture(scope="session", autouse=True)
def no_pyodide_unless_given(tmp_path_factory):
    """Through the environment, so that it also holds for a command in a process of its own."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("MONGE_VIZ_CACHE", str(tmp_path_factory.mktemp("cache")))
        patch.setenv("MONGE_VIZ_OFFLINE", "1")
        yield


@pytest.fixture(scope="session")
def pyodide_dir():
    """A folder for --pyodide."""
    try:
        read_folder(INSTALLED)
    except ProblemError as error:
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop(f"this test needs Pyodide in {INSTALLED}, but {error}; one `monge-viz export` installs it")
    return INSTALLED
