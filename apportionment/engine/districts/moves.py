"""The graph of single seats that may move. A path through it changes only its ends' totals."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from apportionment.engine.arithmetic import Flags, Ints


def members(nodes: int) -> Iterator[int]:
    while nodes:
        yield (last := nodes.bit_length() - 1)
        nodes ^= 1 << last


def as_sets(flags: Flags, shift: int = 0) -> list[int]:
    """Each row as the bits of an integer."""
    packed = np.packbits(flags, axis=1, bitorder="little")
    return [int.from_bytes(row.tobytes(), "little") << shift for row in packed]


class Moves:
    """The nodes are the parties and then the districts, and a set of them is an integer's bits.

    An arc from a district to a party gives their cell a seat, and the reverse takes one away.
    """

    def __init__(self, may_gain: Flags, may_lose: Flags) -> None:
        self.parties = may_gain.shape[1]
        self.arcs = as_sets(may_lose.T, self.parties) + as_sets(may_gain)

    def cell(self, tail: int, head: int) -> tuple[int, int]:
        return max(tail, head) - self.parties, min(tail, head)

    def search(self, start: int, goals: int, barred: int = 0) -> tuple[list[int], int]:
        """A path to one of the goals, empty if there is none, and the nodes seen or barred."""
        path, seen = [start], barred | 1 << start
        while path:
            onward = self.arcs[path[-1]] & ~seen
            if reached := onward & goals:
                return [*path, reached.bit_length() - 1], seen
            if onward:
                path.append(onward.bit_length() - 1)
                seen |= 1 << path[-1]
            else:
                path.pop()
        return path, seen

    def follow(self, path: list[int], seats: Ints) -> None:
        """Move the seats. Each may then move back."""
        for tail, head in pairwise(path):
            seats[self.cell(tail, head)] += 1 if tail > head else -1
            self.arcs[tail] &= ~(1 << head)
            self.arcs[head] |= 1 << tail

    def fix(self, district: int, party: int) -> None:
        self.arcs[district] &= ~(1 << party)
        self.arcs[party] &= ~(1 << district)


def circuits(may_gain: Flags, may_lose: Flags) -> Ints:
    """Number from 1 the groups of cells round which seats can pass with no total changed.

    They are the strongly connected components. Other cells get 0.
    """
    forward, backward = Moves(may_gain, may_lose), Moves(may_lose, may_gain)
    groups, done = np.zeros(len(forward.arcs), np.int64), 0
    for party in range(forward.parties):
        if not groups[party]:
            group = forward.search(party, 0, done)[1] & backward.search(party, 0, done)[1] & ~done
            groups[list(members(group))] = party + 1
            done |= group
    parties, districts = np.split(groups, [forward.parties])
    return np.where((may_gain | may_lose) & (districts[:, None] == parties), parties, 0)
