"""A control chart: each test's percent compaction, against what is required."""

from collections.abc import Collection, Sequence

from compaction.specification import Verdict

from .chart import Axis, Chart, Color, Line, Mark, Points, Shape

_MARKERS: dict[str, tuple[Color, Shape]] = {
    "Passed": ("blue", "dot"),
    "Doubtful": ("purple", "ring"),
    "Failed on density": ("red", "cross"),
    "Failed on water alone": ("orange", "square"),
}


def chart_of_verdicts(verdicts: Sequence[Verdict | None], doubted: Collection[int] = ()) -> Chart | None:
    """The control chart of these. ``doubted`` has the places, from 1, of any further passes that are in doubt."""
    judged = {number: verdict for number, verdict in enumerate(verdicts, 1) if verdict is not None}
    if not judged:
        return None
    edges = [(number + side, verdict) for number, verdict in judged.items() for side in (-0.5, 0.5)]
    marks: list[Mark] = [
        Line([x for x, _ in edges], [each.required_pct for _, each in edges], "Required", "ink", "dashed"),
        Line(list(judged), [verdict.compaction_pct for verdict in judged.values()], color="gray", style="dotted"),
    ]
    if upper := [(x, each.greatest_pct) for x, each in edges if each.greatest_pct]:
        marks.append(Line([x for x, _ in upper], [y for _, y in upper], "Greatest", "gray", "dashed"))
    groups: dict[str, dict[int, float]] = {name: {} for name in _MARKERS}
    for number, verdict in judged.items():
        if verdict.passed:
            name = "Doubtful" if verdict.doubtful or number in doubted else "Passed"
        else:
            name = "Failed on water alone" if verdict.density_passed else "Failed on density"
        groups[name][number] = verdict.compaction_pct
    marks += [Points(list(ys), list(ys.values()), name, *_MARKERS[name]) for name, ys in groups.items() if ys]
    ticks = {float(number): str(number) for number in range(1, len(verdicts) + 1)} if len(verdicts) <= 12 else None
    return Chart(
        Axis("Test, in the order of the file", ticks=ticks),
        Axis("Compaction (%)"),
        marks,
        f"Percent compaction of each test, against what is required. {len(groups['Passed'])} of {len(judged)} passed.",
    )
