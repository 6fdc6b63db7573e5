"""The lessons' diagrams. Each shows itself in a notebook and in an exported page, and needs no kernel."""

from .feasibility import *  # noqa: F403
from .flows import *  # noqa: F403
from .monge import *  # noqa: F403
from .tableaux import *  # noqa: F403
from .trees import *  # noqa: F403
from .zeros import *  # noqa: F403
