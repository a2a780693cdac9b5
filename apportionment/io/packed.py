"""A small table as a short text that is safe in a URL: the version, a dot, and packed JSON."""

import base64
import json
import zlib

import pandas as pd

from apportionment.engine.errors import ApportionmentError
from apportionment.engine.populations import check_populations

VERSION = "1"
MOST_LETTERS = 1_800  # links beyond about 2,000 characters do not survive every mail program
_MOST_BYTES = 50_000


def pack(populations: pd.Series, kind: str) -> str | None:
    """None if the table is too long for a link."""
    if len(populations) > _MOST_BYTES // 10:
        return None
    table = [kind, list(map(str, populations.index)), populations.tolist()]
    data = json.dumps(table, ensure_ascii=False, separators=(",", ":")).encode()
    text = base64.urlsafe_b64encode(zlib.compress(data, 9)).decode().rstrip("=")
    return f"{VERSION}.{text}" if len(text) <= MOST_LETTERS and len(data) <= _MOST_BYTES else None


def unpack(text: str) -> tuple[pd.Series, str]:
    version, _, body = text.partition(".")
    if version != VERSION and version.isdecimal():
        raise ApportionmentError("This link's data is from a newer release. Upgrade to open it.")
    try:
        stream = zlib.decompressobj()
        data = stream.decompress(base64.urlsafe_b64decode(body + "=="), _MOST_BYTES + 1)
        kind, names, values = json.loads(data if stream.eof else b"")
        populations = pd.Series(values, [str(name).encode().decode() for name in names])
        check_populations(populations)
    except (ValueError, TypeError, OverflowError, RecursionError, zlib.error):
        raise ApportionmentError(
            "The data in this link is damaged, perhaps cut short. Ask for the whole link."
        ) from None
    return populations, str(kind)
