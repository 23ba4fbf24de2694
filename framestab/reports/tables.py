"""Tables that both the terminal and the reports show."""

from typing import Any

from framestab.display import percent

Table = tuple[tuple[str, ...], list[tuple[str, ...]]]


def summary_table(rows: list[dict[str, Any]], by: str) -> Table:
    headings = (
        by[0].upper() + by[1:].replace("_", " "),
        "Method",
        "Cases",
        "Failed",
        "Median",
        "Min",
        "Max",
        "Cases below −5%",
    )
    return headings, [
        (
            row[by],
            row["method"],
            str(row["cases"]),
            str(row["failed"]),
            *(percent(row[key]) for key in ("median", "min", "max")),
            percent(row["unconservative"], ""),
        )
        for row in rows
    ]
