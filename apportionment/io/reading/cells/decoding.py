"""From bytes to text."""

import codecs
import re
import unicodedata
from contextlib import suppress

from apportionment.engine.errors import ApportionmentError
from apportionment.engine.phrases import shorten
from apportionment.io.reading.questions import Ambiguity, answer
from apportionment.io.reading.text import gazetteer
from apportionment.io.reading.thresholds import (
    CLOSE_SCORE,
    MUCH_LARGER,
    NEARLY_ALL,
    SAMPLE,
    UNSURE_SCORE,
)

_CODE_PAGES = {
    "cp1252": "Western (Windows-1252)",
    "cp1250": "Central European (Windows-1250)",
    "iso8859-2": "Central European (ISO 8859-2)",
    "cp1251": "Cyrillic (Windows-1251)",
    "koi8-r": "Cyrillic (KOI8-R)",
    "cp866": "Cyrillic (DOS 866)",
    "cp1253": "Greek (Windows-1253)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1255": "Hebrew (Windows-1255)",
    "cp1256": "Arabic (Windows-1256)",
    "cp1257": "Baltic (Windows-1257)",
    "cp874": "Thai (Windows-874)",
    "mac_roman": "Mac Roman",
    "cp850": "DOS (850)",
    "cp932": "Japanese (Shift JIS)",
    "euc_jis_2004": "Japanese (EUC)",
    "gb18030": "Chinese (GB 18030)",
    "big5hkscs": "Chinese (Big5)",
    "cp949": "Korean (949)",
}
ENCODINGS = {"utf-8": "UTF-8", "utf-16": "UTF-16", **_CODE_PAGES}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = "cp1252"
# Letters of Windows-1252 that are rare in its own languages, and common ones in other code pages.
_TELLTALE = re.compile(
    r"[ÐðÞþÝýÛûëËÕÌÈîïšžŠŽ]|è[kj]|[àòùì]\w|õ[^e]|ñ(?![aeiouáéíóú])|[èêæ][aeiou]|[æø]\b|\bè\w|[^\Wa-zA-Z\d_]{3}"
)
# Signs that have no business in a word, and a capital in the middle of one.
_ODD = re.compile(
    r"[^\w\s’‘“”„«»–—´·°†‡©€£…（）、・\u0300-\u036f\u0591-\u065f\u0e31-\u0e4e]|[¹²³¼½¾ºªµƒˆ]\w|"
    r"\w[‘“”„†‡©€£…«»]\w|[„†‡£]\w\w|[a-z][–—][a-z]|[A-Z][À-ÖØ-ÞŠŽŒŸ][a-z]"
)
_WORD = re.compile(r"[A-Za-z\x80-\U0010ffff]+")
_SHOWN = 40  # letters of an example
_OPENING_BYTES, _SAMPLED_BYTES = 2000, 20_000


def decode(data: bytes, encoding: str | None, notes: list[str]) -> tuple[str, str]:
    """Return the text and the encoding used."""
    chosen = encoding or _marked(data)
    if chosen is None:
        _refuse_binary(data[:_OPENING_BYTES].decode("latin-1").rstrip("\x1a\x00"))
        chosen = "utf-8" if _is_mostly_utf_8(data) else _guess_code_page(data, notes)
        data = _without_stray_bytes(data, notes) if chosen == "utf-8" else data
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
    _refuse_binary(text)
    return text, chosen


def _without_stray_bytes(data: bytes, notes: list[str]) -> bytes:
    """The text in sound UTF-8, with a note if that took any replacing."""
    try:
        data.decode()
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        notes.append(f"Some letters are damaged and are shown as \ufffd, first in row {line:,}.")
        return data.decode(errors="replace").encode()
    return data


def _refuse_binary(text: str) -> None:
    if re.search(r"[\x00-\x08\x0e-\x1a\ud800-\udfff]", text) or text.startswith(("%PDF", "MIME-")):
        raise ApportionmentError(
            "This is neither a table of text nor a workbook. Save it as CSV, xlsx, xls or ods."
        )


def _is_mostly_utf_8(data: bytes) -> bool:
    """Whether it is UTF-8 but for stray bytes, where a code page would garble every accent."""
    text = data.decode("utf-8", "ignore")
    stray = len(data) - len(text.encode())
    return 2 * stray <= len(text) - len(text.encode("ascii", "ignore"))


def _marked(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # In UTF-16, digits and separators have a zero byte, and always on the same side.
    even, odd = (data[at:_OPENING_BYTES:2].count(0) for at in (0, 1))
    if max(even, odd) > len(data[:_OPENING_BYTES]) / MUCH_LARGER:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _guess_code_page(data: bytes, notes: list[str]) -> str:
    spellings = _likely_spellings(data)
    if len(spellings) > 1:
        examples = _examples(list(spellings.values()))
        raise Ambiguity(
            "The file is not UTF-8, and its letters can be read in several ways. Which spelling "
            "is right?",
            [
                answer(f"“{example}”, {ENCODINGS[encoding]}", encoding=encoding)
                for encoding, example in zip(spellings, examples, strict=True)
            ],
        )
    chosen, text = next(iter(spellings.items()), (_WESTERN, ""))
    notes.append(
        f"The file is not UTF-8, so it was read as {ENCODINGS[chosen]}. If "
        f"“{shorten(max(_words(text), key=len, default=''), 40)}” looks wrong, choose another "
        "encoding."
    )
    return chosen


def _likely_spellings(data: bytes) -> dict[str, str]:
    """A sample of the text in each code page that could be meant, the likeliest first."""
    sample = _sample(data)
    texts, scores = _spellings(data, sample)
    odd = {encoding: _oddness(text) for encoding, text in texts.items()}
    fair = [each for each in texts if odd[each] <= min(odd.values()) + 1 / MUCH_LARGER]
    known = {each: _known_words(texts[each]) for each in fair}
    likely = [each for each in known if known[each] == max(known.values())]
    best = max(map(scores.__getitem__, likely), default=0)
    close = NEARLY_ALL if len(sample) > _OPENING_BYTES else CLOSE_SCORE
    # A few accents tell the detector little, and most such files are Western.
    is_western = _WESTERN in likely and scores[_WESTERN] >= CLOSE_SCORE * best
    if is_western and not _TELLTALE.search(texts[_WESTERN]):
        return {_WESTERN: texts[_WESTERN]}
    also = _WESTERN if best < UNSURE_SCORE else None
    likely = [each for each in likely if scores[each] >= close * best or each == also]
    return {each: texts[each] for each in sorted(likely, key=scores.__getitem__, reverse=True)}


def _spellings(data: bytes, sample: bytes) -> tuple[dict[str, str], dict[str, float]]:
    """The different texts that the code pages make of the sample, and the detector's scores."""
    scores, first_with = _scores(sample), dict[str, str]()
    for encoding in _CODE_PAGES:
        with suppress(UnicodeError):
            data.decode(encoding)
            twin = first_with.setdefault(sample.decode(encoding), encoding)
            scores[twin] = max(scores[twin], scores[encoding])
    return {encoding: text for text, encoding in first_with.items()}, scores


def _known_words(text: str) -> int:
    return len(gazetteer.accented_words().intersection(_WORD.findall(text.casefold())))


def _sample(data: bytes) -> bytes:
    """Some whole lines that are not ASCII, without their figures, which say nothing."""
    lines = (line for line in data.splitlines() if not line.isascii())
    worded = dict.fromkeys(re.sub(rb"[0-9][0-9.,;\t]+", b" ", line) for line in lines)
    sample = b"\n".join(list(worded)[:SAMPLE])
    if len(sample) > _SAMPLED_BYTES:  # no code page has a space or a comma within a letter
        sample = sample[:_SAMPLED_BYTES].rstrip(bytes(range(ord("0"), 256)))
    return sample


def _scores(sample: bytes) -> dict[str, float]:
    import chardet  # slow to load, and most files are UTF-8

    found = chardet.detect_all(
        sample, ignore_threshold=True, compat_names=False, include_encodings=_CODE_PAGES
    )
    by_codec = {
        codecs.lookup(each["encoding"]).name: each["confidence"]
        for each in found
        if each["encoding"]
    }
    return {encoding: by_codec.get(codecs.lookup(encoding).name, 0) for encoding in _CODE_PAGES}


def _words(text: str) -> list[str]:
    return [word for word in _WORD.findall(text) if not word.isascii()]


def _oddness(text: str) -> float:
    """The share of words with a sign or a capital inside, or with letters of two scripts."""
    words, count = _words(text)[:SAMPLE], 0
    for word in words:
        kinds = "".join(map(unicodedata.category, word))
        mixed = re.search(r"[a-z][\u0370-\u1dff\u3000-\uffff]+[a-z]|[\uff61-\uff9f]", word)
        count += bool(_ODD.search(word) or "LlLu" in kinds or mixed)
    return count / max(len(words), 1)


def _examples(texts: list[str]) -> list[str]:
    """One cell, as each text spells it: the one on which they differ most."""
    lines = zip(*(text.split("\n") for text in texts), strict=False)
    spelled = [
        [next((cell.strip() for cell in re.split(r'[,;\t"]', line) if not cell.isascii()), "")
         for line in same]
        for same in lines
    ]  # fmt: skip
    best = max(reversed(spelled), key=lambda cells: (len(set(cells)), len(cells[0]) < _SHOWN))
    return [shorten(cell, _SHOWN) for cell in best]
