"""Runs in the peers' environment. Each line in is a table for votelib's biproportional Webster."""

import json
import sys
import time

from votelib.evaluate.proportional import BiproportionalEvaluator

for line in sys.stdin:
    table, seats = json.loads(line)
    votes = {f"d{at}": {f"p{to}": v for to, v in enumerate(row)} for at, row in enumerate(table)}
    evaluator = BiproportionalEvaluator("sainte_lague", dict(zip(votes, seats, strict=True)))
    start = time.process_time()
    won = evaluator.evaluate(votes, sum(seats))
    took = time.process_time() - start
    found = [[won[district].get(party, 0) for party in row] for district, row in votes.items()]
    print(json.dumps([took, found]), flush=True)
