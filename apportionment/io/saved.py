"""A result as JSON, with everything needed to compute it again."""

import json
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from apportionment.engine.catalogue import resolve
from apportionment.engine.errors import ApportionmentError, as_count, as_number, as_positive
from apportionment.engine.populations import check_populations
from apportionment.engine.problem import Limits, Problem
from apportionment.engine.result import Result
from apportionment.io.reading import bounds

FORMAT, VERSION = "apportionment-result", 1


@dataclass(frozen=True, eq=False)
class Request:
    """What was asked for: a method by name, its parameters, a house size or D, and limits."""

    populations: pd.Series
    method: str
    parameters: Mapping[str, float]
    house_size: int | None
    divisor: float | None
    limits: Limits
    kind: str = "states"


def result_json(request: Request, result: Result) -> str:
    """JSON has no infinity: an infinite β is "inf" or "-inf", and an open interval ends in null."""

    def outcome(each: Result) -> dict[str, Any]:
        return {
            "house_size": each.house_size,
            "divisor": each.divisor,
            "divisor_interval": [end if end < math.inf else None for end in each.divisor_interval],
            "seats": each.seats.tolist(),
            "ties": [vars(tie) for tie in each.ties],
        }

    parameters = {key: str(v) if math.isinf(v) else v for key, v in request.parameters.items()}
    document = {
        "format": FORMAT,
        "version": VERSION,
        "settings": {
            "method": request.method,
            "parameters": parameters,
            "house_size": request.house_size,
            "divisor": request.divisor,
            **{key: v for key, v in request.limits.items() if key != "base_seats"},
        },
        "kind": request.kind,
        "names": [str(name) for name in request.populations.index],
        "populations": request.populations.tolist(),
        **outcome(result),
        "alternatives": [outcome(other) for other in result.alternatives],
        "notes": result.notes,
    }
    lines = (
        f"  {json.dumps(key)}: {json.dumps(v, ensure_ascii=False)}" for key, v in document.items()
    )
    return "{\n" + ",\n".join(lines) + "\n}\n"


def is_saved_result(data: bytes) -> bool:
    """Whether it claims to be one, whole or damaged. Other JSON goes to the reader."""
    text = data.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    return bool(re.match(rb'\s*\{\s*"', text)) and f'"{FORMAT}"'.encode() in text


def read_result(data: bytes) -> Request:
    try:
        document = json.loads(data)
        ours = document["format"] == FORMAT
    except (ValueError, KeyError, TypeError, RecursionError):
        ours = False
    if not ours:
        raise ApportionmentError(
            "This looks like JSON, but not like a result saved from here. Save the table as CSV."
        )
    if document.get("version") != VERSION:
        raise ApportionmentError(
            f"This result has format version {document.get('version')}, and this release reads "
            f"version {VERSION}. Upgrade to open it."
        )
    try:
        return _request(document)
    except (KeyError, TypeError, ValueError, AttributeError, OverflowError) as error:
        cause = error if isinstance(error, ApportionmentError) else "A part is missing or altered."
        raise ApportionmentError(f"The saved result is damaged. {cause} Export it again.") from None


def _request(document: dict[str, Any]) -> Request:
    settings = document["settings"]
    bounds.check_shape(len(document["names"]), 0, 0)
    populations = pd.Series(document["populations"], [str(name) for name in document["names"]])
    check_populations(populations)
    parameters = {key: float(value) for key, value in settings["parameters"].items()}
    limits = Limits(
        min_seats=settings.get("min_seats", 0),
        max_seats=settings.get("max_seats"),
        threshold=as_number(settings.get("threshold", 0), "The threshold"),
    )
    resolve(settings["method"], Problem.build(populations, **limits).populations, **parameters)
    house_size, divisor = settings["house_size"], settings["divisor"]
    return Request(
        populations,
        settings["method"],
        parameters,
        as_count(house_size, "The house size", 1) if divisor is None else None,
        None if divisor is None else as_positive(divisor, "The divisor"),
        limits,
        str(document.get("kind", "states")),
    )
