"""Runs in the peers' environment. Each line in is a request for Webster's seats, and is timed."""

import json
import statistics
import sys
import time

import apportionment.methods  # the unrelated package of that name
import votelib.evaluate.proportional
import voting.apportionment


def solver(peer: str, votes: list[int]):  # noqa: ANN201
    names = [str(row) for row in range(len(votes))]
    if peer == "voting":
        return lambda seats: voting.apportionment.webster(votes, seats)
    if peer == "apportionment":
        compute = apportionment.methods.compute
        return lambda seats: compute("webster", votes, seats, parties=names, verbose=False)
    evaluator, by_name = (
        votelib.evaluate.proportional.HighestAverages("sainte_lague"),
        dict(zip(names, votes, strict=True)),
    )

    def evaluate(seats: int) -> list[int]:
        won = evaluator.evaluate(by_name, seats)
        return [won.get(name, 0) for name in names]

    return evaluate


for line in sys.stdin:
    peer, votes, sizes, budget = json.loads(line)
    solve, answers = solver(peer, votes), []
    for size in sizes:
        times: list[float] = []
        while not times or sum(times) < budget:
            start = time.perf_counter()
            seats = solve(size)
            times.append(time.perf_counter() - start)
        answers.append([statistics.median(times), [int(each) for each in seats]])
    print(json.dumps(answers), flush=True)
