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


def stiffness_ratio_table(rows: list[dict[str, Any]]) -> Table:
    def beside(row: dict[str, Any], key: str) -> str:
        published = row[f"published_{key}"]
        return f"{row[key]:.3f}" + (f" ({published:.3f})" if published == published else "")

    return ("Axis", "Group", "L/h", "Rule", "Columns", "Failed", "Mean", "COV", "5%", "1%"), [
        (
            *(str(row[key]) for key in ("axis", "group", "l_over_h", "rule", "n", "failed")),
            *(beside(row, key) for key in ("mean", "cov", "p05", "p01")),
        )
        for row in rows
    ]
