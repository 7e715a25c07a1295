"""LaTeX for notebooks, in the subset that both MathJax and KaTeX know."""

from __future__ import annotations

import re

_MOST_TERMS = 24
_MOST_DIGITS = 80
_SPECIALS = {"\\": r"\backslash ", "^": r"\hat{\ }", "~": r"\sim ", "<": r"\lt ", ">": r"\gt "}


def display(mathematics: str) -> str:
    return rf"$\displaystyle {mathematics}$"


def formula(text: str) -> str:
    """Set a polynomial or a decimal as the server prints it."""
    text = re.sub(r"\^(\d+)", r"^{\1}", text).replace("*", " ").replace("I", "i")
    text = re.sub(r"e\+?(-?\d+)", r" \\cdot 10^{\1}", text, flags=re.IGNORECASE)
    return re.sub(r"^\((.*)\)/(\d+)$", r"\\frac{\1}{\2}", text)


def folded(text: str) -> str:
    """Like formula, but leave out the middle of a long sum or a long run of digits."""
    terms = re.split(r" (?=[+-] )", text)
    if len(terms) > _MOST_TERMS:
        text = " ".join([*terms[: _MOST_TERMS // 2], "+ ...", *terms[-_MOST_TERMS // 2 :]])
    kept = _MOST_DIGITS // 4
    text = re.sub(rf"\d{{{_MOST_DIGITS},}}", lambda run: f"{run[0][:kept]}...{run[0][-kept:]}", text)
    return formula(text).replace("...", r"\cdots ")


def prose(text: str) -> str:
    """Set any text so that none of it is taken for markup."""

    def piece(match: re.Match[str]) -> str:
        exponent, special, plain = match.groups()
        if exponent:
            return f"{{}}^{{{exponent}}}"
        return rf"\text{{{plain}}}" if plain else _SPECIALS.get(special, "\\" + special)

    return re.sub(r"\^(\d+)|([\\^~<>_{}$%&#])|([^\\^~<>_{}$%&#]+)", piece, " ".join(text.splitlines()))


def table(rows: list[tuple[str, str]]) -> str:
    """Set labels beside mathematics."""
    body = r" \\ ".join(f"{prose(label)} & {value}" for label, value in rows)
    return rf"\begin{{array}}{{ll}} {body} \end{{array}}"
