"""Sentences on the page. Whatever passes through here appears exactly as it is written."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from html import escape

import streamlit as st

from apportionment.engine.errors import ApportionmentError

# Streamlit turns these into emoji, links and arrows even after escaping, but not inside code.
_REWRITTEN = re.compile(r":[\w+/-]+:|://|www\.|\w@\w|^(?:<->|->|<-|--|>=|<=|~=)$", re.IGNORECASE)
# No more is escaped than must be, because a screen reader hears a label's backslashes.
_SPECIAL = re.compile(r"[\\`*\[\]<>#|~$&]|:(?!$)|^[-+=]|(?<=\d)[.)]$|(?<![^\W_])_|_(?![^\W_])")


def literal(text: str) -> str:
    """Markdown that shows `text` unchanged."""

    def word(each: str) -> str:
        if not _REWRITTEN.search(each):
            return _SPECIAL.sub(r"\\\g<0>", each)
        fence = "`" * (each.count("`") + 1)
        return f"{fence} {each} {fence}"

    return " ".join(map(word, text.split()))


def finding(sentence: str, *more: str) -> None:
    """The sentence that opens a page, and a line of explanation."""
    st.html(f'<h1 class="finding">{escape(sentence)}</h1>{_paragraph(more, "lead")}')


def heading(title: str, *more: str) -> None:
    st.html(f'<h2 class="section">{escape(title)}</h2>{_paragraph(more, "aside")}')


def say(*sentences: str) -> None:
    st.html(_paragraph(sentences, "plain") or "<p></p>")


def aside(*sentences: str) -> None:
    st.html(_paragraph(sentences, "aside") or "<p></p>")


def bullets(sentences: list[str] | tuple[str, ...], tag: str = "ul") -> None:
    items = "".join(f"<li>{escape(sentence)}</li>" for sentence in sentences)
    st.html(f'<{tag} class="plain">{items}</{tag}>')


def _paragraph(sentences: tuple[str, ...], kind: str) -> str:
    joined = " ".join(filter(None, sentences))
    return f'<p class="{kind}">{escape(joined)}</p>' if joined else ""


@contextmanager
def refusals(opening: str = "") -> Iterator[None]:
    """Show a refusal in place of what was being drawn, and carry on with the page."""
    try:
        yield
    except ApportionmentError as error:
        st.error(literal(f"{opening} {error}"))
