"""Templates: tables of densities that can be saved, loaded and drawn."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from numpy.typing import NDArray

from . import _native

# Read exactly as it is written: 0.1 is 1/10, and "2/3" is two thirds.
Exact = int | float | str | Fraction | Decimal
FilePath = str | os.PathLike[str]


def write_whole(path: FilePath, text: str) -> None:
    """The file appears whole or not at all."""
    with TemporaryDirectory(dir=Path(path).parent) as scratch:
        draft = Path(scratch, "draft")
        draft.write_text(text, encoding="utf-8")
        os.replace(draft, path)


@dataclass(frozen=True)
class Picture:
    """An SVG document, which draws itself in a notebook."""

    svg: str

    def save(self, path: FilePath) -> None:
        write_whole(path, self.svg)

    def __repr__(self) -> str:
        return "<Picture>"

    def _repr_svg_(self) -> str:
        return self.svg


@dataclass(frozen=True)
class Interval:
    """Each cell's true density is between `lower` and `upper` with probability `level`."""

    level: float
    lower: NDArray[np.float64]
    upper: NDArray[np.float64]
    excludes: str  # The errors that it leaves out.


class Template:
    """The density of edges inside and between k parts of a graph. It prints as a table of shades,
    and draws itself in a notebook."""

    def __init__(self, density: Iterable[Iterable[Exact]] | _native.Template, *,
                 vertices: int | None = None, sizes: Sequence[int] | None = None,
                 names: Sequence[str] | None = None, gamma: Exact | None = None) -> None:
        if not isinstance(density, _native.Template):
            density = _native.Template([list(row) for row in density], dict(
                vertices=vertices, sizes=sizes, names=names, gamma=gamma))
        self._shape = density

    @property
    def density(self) -> NDArray[np.float64]:
        return self._shape.density()

    @property
    def vertices(self) -> int | None:
        return self._shape.vertices

    @property
    def sizes(self) -> list[int]:
        """Empty where the parts are equal to within one vertex."""
        return self._shape.sizes

    @property
    def names(self) -> list[str]:
        """Empty where the parts are only numbered."""
        return self._shape.names

    @property
    def interval(self) -> Interval | None:
        fields = self._shape.interval()
        return Interval(*fields) if fields else None

    def to_json(self) -> str:
        """The template file, which also has any noise and model."""
        return self._shape.json()

    def save(self, path: FilePath) -> None:
        write_whole(path, self.to_json())

    def draw(self, title: str = "") -> Picture:
        return Picture(self._shape.svg(title, self._caption()))

    def _caption(self) -> str:
        return ""

    def __repr__(self) -> str:
        return self._shape.text(self._caption())

    def _repr_svg_(self) -> str:
        return self.draw().svg

    def __reduce__(self) -> tuple[object, tuple[str]]:
        return parse, (self.to_json(),)


class Release(Template):
    """A template with its cost. It may be published if `privacy.private`."""

    def __init__(self, shape: _native.Template, privacy: _native.Privacy) -> None:
        super().__init__(shape)
        self.privacy = privacy

    def to_json(self) -> str:
        return _native.release_json(self._shape, self.privacy)

    def _caption(self) -> str:
        return repr(self.privacy)


def parse(text: str, name: str = "template") -> Template:
    shape, privacy = _native.parse_release(text, name)
    return Release(shape, privacy) if privacy else Template(shape)


def load(path: FilePath) -> Template:
    """Reads a template file. One that states its cost is a Release."""
    return parse(Path(path).read_text(encoding="utf-8-sig"), os.fspath(path))


def native(template: Template | FilePath) -> _native.Template:
    return (template if isinstance(template, Template) else load(template))._shape


def side_by_side(**titled: Template) -> Picture:
    """Templates on one colour scale: side_by_side(fit=fit, release=release)."""
    return Picture(_native.side_by_side(
        [(template._shape, title, template._caption()) for title, template in titled.items()]))
