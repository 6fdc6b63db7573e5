"""`exercise`: try problems until the real run on one of them meets every wish."""

from collections.abc import Iterator
from operator import index
from typing import Any

from ..algorithms.greedy import RULES
from ..model.errors import ProblemError, quoted, require_one_of
from ..model.network import Network
from ..model.transportation import Transportation
from .candidates import SOME, Wishes
from .seeded_random import SeededRandom
from .topics import Topic, topics

MOST_LINES, MOST_NODES, MOST_ARCS = 8, 10, 20
EFFORT = 90_000  # cells to try in all. A clock would give other problems on other machines.


def exercise(topic: str, seed: int | str, **wishes: Any) -> Transportation | Network:
    """Make a problem with small numbers, to solve by hand. A seed always gives the same one.

    The topics are "greedy", "monge-sequence", "feasibility-sequence", "generate-b", "hungarian", "simplex"
    and "out-of-kilter". Wishes such as `size=(3, 4)`, `pivots=3`, `ties=False`, `degenerate=True` or
    `infeasible=True` are checked on the real run; `None` leaves one open. The usual variants of an exam are
    `start="vogel"`, `maximize=True`, `balanced=False` and `forbidden=True`, or a number of forbidden routes.

    >>> from monge_viz import simplex, trace
    >>> [step.kind for step in trace(simplex, exercise("simplex", 1, pivots=3)).steps].count("pivot")
    3
    """
    require_one_of(topics(), topic, "topic")
    if not isinstance(seed, str) and not _is_whole(seed):
        raise ProblemError(f"seed must be a whole number or a text, not {quoted(seed)}")
    _require_known(topic, wishes)
    random, (a, b) = SeededRandom(f"{topic}/{seed}"), _size(topics()[topic], wishes)
    _require_possible(topics()[topic], (a, b), wishes)
    sizes = [(a, b)]
    if wishes.get("size") is None and wishes.keys() & topics()[topic].counts:  # many steps may need more room
        sizes += [(a + k, b + k * (2 if topics()[topic].is_network else 1)) for k in (1, 2)]
    for size in sizes:
        problem, failure = _search(topic, random, size, wishes, EFFORT // len(sizes))
        if problem is not None:
            return problem  # type: ignore[no-any-return]
    raise ProblemError(
        f"found no {topic} problem {failure}. Change that wish or the size; None leaves one open"
    )


def _search(
    topic: str, random: SeededRandom, size: tuple[int, int], wishes: Wishes, effort: int
) -> tuple[Any, str]:
    """Try candidates. Return a problem, or else `None` and the wish that could not be met."""
    needs, likes = _needs_and_likes(topics()[topic], size, wishes)
    wanted = {"size": size, **needs, **likes}
    checks = [
        name for name, wish in wanted.items() if wish is not None and name not in ("size", "assignment")
    ]
    enough, tries = sum(name in needs for name in checks), effort // max(12, size[0] * size[1])
    best, most = None, -1
    for attempt in range(tries):
        facts = topics()[topic](topics()[topic].candidate(random, wanted), wishes.get("start"))
        met = next(
            (k for k, name in enumerate(checks) if not _meets(getattr(facts, name), wanted[name])),
            len(checks),
        )
        if met > most:
            best, most = facts.problem, met
        if most == len(checks) or (most >= enough and attempt > tries // 4):
            return best, ""
    shown = {**wanted, **wishes, "size": size}
    names = ["size", *(["start"] if wishes.get("start") else []), *checks[:most]]
    others = ", ".join(f"{name}={shown[name]}" for name in names)
    return None, f"with {checks[most]}={shown[checks[most]]}, together with {others}"


def _meets(fact: Any, wish: Any) -> bool:
    return bool(fact > 0 if wish is SOME else fact == wish)


def _is_whole(value: Any) -> bool:
    return hasattr(value, "__index__") and not isinstance(value, bool)


def _require_known(name: str, wishes: Wishes) -> None:
    topic = topics()[name]
    known = ["size", *topic.traits, *topic.counts, *topic.variants]
    for wish, value in wishes.items():
        if wish not in known:
            raise ProblemError(f"{name} has no wish {quoted(wish)}; it has {', '.join(known)}")
        if wish == "start" and value is not None:
            require_one_of(RULES, value, "start")
        if wish == "forbidden" and not (value is None or (hasattr(value, "__index__") and value >= 0)):
            raise ProblemError(
                f"forbidden must be True, False, None or a number of routes, not {quoted(value)}"
            )
        if wish in (*topic.traits, "maximize", "balanced") and not (value is None or isinstance(value, bool)):
            raise ProblemError(f"{wish} must be True, False or None, not {quoted(value)}")
        if wish in topic.counts and not (value is None or (_is_whole(value) and value >= 0)):
            raise ProblemError(f"{wish} must be a whole number from 0 up, or None, not {quoted(value)}")


def _require_possible(topic: type[Topic], size: tuple[int, int], wishes: Wishes) -> None:
    """Refuse at once the wishes that contradict each other."""
    if _is_assignment(topic, wishes) and wishes.get("balanced") is (size[0] != size[1]):
        raise ProblemError(
            f"an assignment problem is balanced if and only if it is square, so size={size} cannot go with "
            f"balanced={wishes['balanced']}. Change the size, or add assignment=False"
        )
    if wishes.get("infeasible") and wishes.get("forbidden") == 0:
        raise ProblemError("infeasible=True needs forbidden routes, since any other table has a plan")


def _is_assignment(topic: type[Topic], wishes: Wishes) -> bool:
    return bool(wishes.get("assignment", topic.traits.get("assignment")))


def _usual_size(topic: type[Topic], wishes: Wishes) -> tuple[int, int]:
    """An unbalanced assignment problem lacks one row, so that it has the usual size with its dummy row."""
    rows, columns = topic.size
    return (
        (rows - 1, columns)
        if _is_assignment(topic, wishes) and wishes.get("balanced") is False
        else topic.size
    )


def _needs_and_likes(topic: type[Topic], size: tuple[int, int], wishes: Wishes) -> tuple[Wishes, Wishes]:
    """The wishes that must hold, and the defaults that give way if they are rare, in checking order."""
    needs = {name: wishes[name] for name in topic.variants if name in wishes and name != "start"}
    if needs.get("forbidden") is True:
        needs["forbidden"] = SOME
    likes = dict[str, Any](instructive=True)
    is_usual = (
        size == _usual_size(topic, wishes)
        and not wishes.get("infeasible")
        and not wishes.keys() & topic.counts
    )
    defaults = topic.traits | (topic.counts if is_usual else dict.fromkeys(topic.counts, SOME))
    for name in sorted(defaults, key=lambda name: name == "ties"):  # the slowest to check
        if name in wishes or name in ("monge", "feasibility", "infeasible", "assignment"):
            needs[name] = wishes.get(name, defaults[name])
        else:
            likes[name] = defaults[name]
    return needs, likes


def _size(topic: type[Topic], wishes: Wishes) -> tuple[int, int]:
    if (size := wishes.get("size")) is None:
        return _usual_size(topic, wishes)
    is_network = topic.is_network
    pair = (size, 3 * size // 2 if is_network else size) if _is_whole(size) else size
    if isinstance(pair, tuple | list) and len(pair) == 2 and all(map(_is_whole, pair)):
        a, b = map(index, pair)
        if (
            3 <= a <= MOST_NODES and a <= b <= min(MOST_ARCS, a * (a - 1))
            if is_network
            else 2 <= min(a, b) <= max(a, b) <= MOST_LINES
        ):
            return a, b
    if is_network:
        raise ProblemError(
            f"size must be (nodes, arcs), with 3 to {MOST_NODES} nodes, and from as many arcs up to "
            f"{MOST_ARCS}, none of them parallel; not {quoted(size)}"
        )
    raise ProblemError(f"size must be (rows, columns), each from 2 to {MOST_LINES}, not {quoted(size)}")


def exercises(topic: str, seed: int | str, count: int, wishes: dict[str, Any]) -> Iterator[tuple[str, Any]]:
    """Yield different problems, each with the seed that `exercise` takes for it."""
    found: set[Any] = set()
    for k in range(1, 2 * count + 20):
        if (problem := exercise(topic, f"{seed}/{k}", **wishes)) not in found:
            found.add(problem)
            yield f"{seed}/{k}", problem
        if len(found) == count:
            return
    raise ProblemError(f"found only {len(found)} different problems with these wishes")
