"""A progress bar for long work, where tqdm is installed."""

from __future__ import annotations

import time
import warnings
from typing import TYPE_CHECKING, NoReturn, TypedDict

if TYPE_CHECKING:
    from tqdm import tqdm

_DELAY_SECONDS = 1.0  # keeps quick calls from flickering, and from importing tqdm
_REDRAW_SECONDS = 0.2


class Progress(TypedDict, total=False):
    stage: str
    done: int
    total: int
    best: str


class Bar:
    """Shows the latest progress once the work has taken a second, and leaves nothing behind."""

    def __init__(self, title: str) -> None:
        self._latest: Progress = {"stage": title, "done": 0}
        self._due = time.monotonic() + _DELAY_SECONDS
        self._shown: tqdm[NoReturn] | None = None
        self._stage: tuple[str, int | None] | None = None

    def update(self, progress: Progress) -> None:
        self._latest = progress
        self.refresh()

    def refresh(self) -> None:
        now = time.monotonic()
        if now < self._due:
            return
        self._due = now + _REDRAW_SECONDS
        stage = (self._latest["stage"], self._latest.get("total"))
        if stage != self._stage:
            self.close()
            self._stage = stage
            self._open(*stage)
        if self._shown is not None:
            best = self._latest.get("best")
            self._shown.n = self._latest["done"]
            self._shown.set_postfix_str(f"best so far {best}" if best else "")

    def _open(self, stage: str, total: int | None) -> None:
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # that a notebook lacks widgets, and gets text
                from tqdm.auto import tqdm
        except ImportError:
            self._due = float("inf")
        else:
            self._shown = tqdm(desc=stage, total=total, initial=self._latest["done"], unit="", leave=False)

    def close(self) -> None:
        if self._shown is not None:
            self._shown.close()
            self._shown = None
