from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

from apportionment.engine.lazy import cached_property


def test_two_instances_compute_at_once_and_only_once():
    meeting = Barrier(2, timeout=60)

    class Slow:
        @cached_property
        def turn(self):
            return meeting.wait()

    pair = [Slow(), Slow()]
    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(lambda each: each.turn, pair)) == [0, 1]
    assert sorted(each.turn for each in pair) == [0, 1]
