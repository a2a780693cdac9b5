"""From bytes to text."""

import codecs
import re
import unicodedata

from apportionment.engine.errors import ApportionmentError

ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Western (Windows-1252)",
    "cp1250": "Central European (Windows-1250)",
    "cp1251": "Cyrillic (Windows-1251)",
    "cp1253": "Greek (Windows-1253)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1255": "Hebrew (Windows-1255)",
    "cp1256": "Arabic (Windows-1256)",
    "cp1257": "Baltic (Windows-1257)",
    "mac_roman": "Mac Roman",
    "cp850": "DOS (850)",
    "cp932": "Japanese (Shift JIS)",
    "gb18030": "Chinese (GB 18030)",
    "big5": "Chinese (Big5)",
    "cp949": "Korean (949)",
}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LATIN = ("cp1252", "cp1250", "mac_roman", "cp850")
_WORD = re.compile(rb"[A-Za-z\x80-\xff]+")
# Signs that have no business in a word, and capitals in the middle of one.
_ODD = re.compile(r"[^\w\s’‘“”„«»–—´·°†‡©€£]|[¹²³¼½¾ºªµƒˆ]\w|\w[‘„†‡©€£–]\w|[“„«†‡€£]\w*[a-z]{2}$")


def decode(data: bytes, encoding: str | None, notes: list[str]) -> tuple[str, str]:
    """Return the text and the encoding used."""
    chosen = encoding or _marked(data)
    if chosen is None:
        chosen = "utf-8" if _is_mostly_utf_8(data) else _guess_code_page(data, notes)
    try:
        text = data.decode(chosen)
    except LookupError:
        raise ApportionmentError(
            f"There is no encoding “{chosen}”. Try one of {', '.join(ENCODINGS)}."
        ) from None
    except ValueError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise ApportionmentError(
            f"Row {line:,} is not valid {chosen} text. Choose another encoding, or save the file "
            "as CSV UTF-8."
        ) from None
    text = text.replace("\ufeff", "").rstrip("\x1a\x00")
    if re.search(r"[\x00-\x08\x0e-\x1a\ud800-\udfff]", text) or text.startswith("%PDF"):
        raise ApportionmentError(
            "This is neither a table of text nor a workbook. Save it as CSV, xlsx, xls or ods."
        )
    return text, chosen


def _is_mostly_utf_8(data: bytes) -> bool:
    """A stray byte is reported by its row, where a code page would garble every accent."""
    text = data.decode("utf-8", "ignore")
    stray = len(data) - len(text.encode())
    return 2 * stray <= len(text) - len(text.encode("ascii", "ignore"))


def _marked(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > len(data[:2000]) / 10:  # digits and separators have a zero byte
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _guess_code_page(data: bytes, notes: list[str]) -> str:
    """Windows-1252 unless it makes odd words. A detector errs on a file with few accents."""
    words = []
    for match in _WORD.finditer(data):
        if not match[0].isascii():
            words.append(match[0][:60])
            if len(words) == 500:
                break
    chosen = min(_LATIN, key=lambda encoding: _oddness(words, encoding))
    foreign = sum(len(word) > 3 and not re.search(rb"[A-Za-z]{2}", word) for word in words)
    if foreign > len(words) / 3:
        from charset_normalizer import from_bytes

        best = from_bytes(b" ".join(words), cp_isolation=list(ENCODINGS)[2:]).best()
        chosen = best.encoding if best else chosen
    example = max(words, key=len).decode(chosen, "replace")
    notes.append(
        f"The file is not UTF-8, so it was read as {ENCODINGS.get(chosen, chosen)}. If “{example}” "
        "looks wrong, choose another encoding."
    )
    return chosen


def _oddness(words: list[bytes], encoding: str) -> int:
    count = 0
    for word in (each.decode(encoding, "replace") for each in words):
        kinds = "".join(unicodedata.category(letter) for letter in word)
        count += bool(_ODD.search(word)) + ("LlLu" in kinds) + 5 * ("\ufffd" in word)
    return count
