"""A doubly lexical order of a 0/1 matrix, by partition refinement: Lubiw (1987), Paige and Tarjan (1987).

Read each row as a binary number whose last digit counts most, and each column likewise. In a doubly
lexical order the rows rise from top to bottom, and the columns from left to right.

A set of columns is an integer with one bit for each. For m rows and n columns there are O(m(m + n))
operations on such sets.
"""

from collections.abc import Iterator, Sequence

from ..model.steps import Hook, Step


def members(columns: int) -> list[int]:
    return [j for j, digit in enumerate(reversed(bin(columns))) if digit == "1"]


def doubly_lexical(ones: Sequence[int], n: int, on_step: Hook | None) -> tuple[list[int], list[int]]:
    """The rows and the columns in order. `ones[i]` is the set of columns in which row i has a 1."""
    groups = {0: (1 << n) - 1}  # of columns that are still tied, by the number of columns to their right
    rows: list[int] = []
    for greatest in _rows_from_the_last(ones, n, groups):
        rows[:0] = greatest
        if on_step:
            on_step(Step("order", new=greatest, rows=rows, columns=_left_to_right(groups)))
    return rows, [j for group in _left_to_right(groups) for j in group]


def _left_to_right(groups: dict[int, int]) -> list[list[int]]:
    return [members(groups[place]) for place in sorted(groups, reverse=True)]


def _rows_from_the_last(ones: Sequence[int], n: int, groups: dict[int, int]) -> Iterator[list[int]]:
    """Each greatest row that is left, with its equals. On the way, its 1s move right within each group."""
    ties = [
        (list(range(len(ones))), 0)
    ]  # rows that agree on so many of the last columns; the greatest on top
    while ties:
        rows, place = ties.pop()
        while place < n:
            group = groups[place]
            most = max((ones[i] & group for i in rows), key=int.bit_count)
            if most not in (0, group):
                groups[place], groups[place + most.bit_count()] = most, group - most
            if lesser := [i for i in rows if ones[i] & most != most]:
                ties.append((lesser, place))
                rows = [i for i in rows if ones[i] & most == most]
            place += groups[place].bit_count()
        yield rows
