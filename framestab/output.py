"""Writing results: JSON values, tables and figure files."""

import os
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from math import isfinite
from pathlib import Path
from typing import TYPE_CHECKING, Any

from framestab.text_files import FilePath
from sections.errors import InputError, look_up
from sections.units import System, unit_names

if TYPE_CHECKING:
    from pandas import DataFrame

FORMATS = ("png", "pdf", "svg")


def json_ready(value: Any) -> Any:
    """`value` with lists for tuples, and None for the NaN and infinity that JSON lacks."""
    if isinstance(value, Mapping):
        return {key: json_ready(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [json_ready(each) for each in value]
    return None if isinstance(value, float) and not isfinite(value) else value


def pick(value: object, *keys: str) -> dict[str, Any]:
    return {key: getattr(value, key) for key in keys}


def data_frame(rows: Any, units: System) -> "DataFrame":
    """A table whose `attrs["units"]` names its units."""
    import pandas as pd

    table = pd.DataFrame(rows)
    table.attrs["units"] = unit_names(units)
    return table


def write_csv(table: "DataFrame", path: FilePath) -> None:
    """Write a table with its units. Text that a spreadsheet would run as a formula gets a leading apostrophe."""

    def inert(value: Any) -> Any:
        is_formula = isinstance(value, str) and (value[:1] in ("\t", "\r") or value.lstrip()[:1] in tuple("=+-@"))
        return "'" + value if is_formula else value

    safe = table.assign(**{key: table[key].map(inert) for key in table.select_dtypes(exclude=["number", "bool"])})
    if units := table.attrs.get("units"):
        safe["units"] = f"{units['force']} {units['length']}"
    safe.to_csv(path, index=False)


@contextmanager
def writing(path: FilePath) -> Iterator[None]:
    """Report a fault of the file system as one with the output path."""
    try:
        yield
    except OSError as error:
        raise InputError(f"out: cannot write to {os.fspath(path)!r}: {error.strerror or error}") from None


def writable_folder(folder: FilePath) -> Path:
    """`folder`, created if need be."""
    with writing(folder):
        Path(folder).mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    return Path(folder)


def known_formats(formats: Iterable[str] | str) -> list[str]:
    names = formats.split(",") if isinstance(formats, str) else formats
    return [look_up("format", name, {each: each for each in FORMATS}) for name in names]


def save(
    folder: FilePath,
    tables: Mapping[str, "DataFrame"],
    plots: Mapping[str, Callable[[Any], object]],
    formats: Iterable[str],
) -> list[Path]:
    """Write each table as CSV and each plot, a function of an Axes, in each format. Returns the files."""
    from framestab.figures import style

    formats, folder, written = known_formats(formats), writable_folder(folder), []
    with writing(folder):
        for name, table in tables.items():
            written.append(folder / f"{name}.csv")
            write_csv(table, written[-1])
        for name, plot in plots.items():
            figure = style.new_figure()
            plot(figure.add_subplot())
            for suffix in formats:
                written.append(folder / f"{name}.{suffix}")
                style.save_figure(figure, written[-1])
    return written
