"""Compares Puiseux series from different systems, by their values at one point."""

import re
from typing import Any

import mpmath

mpmath.mp.dps = 120
POINT = mpmath.mpf(1) / 7
Values = dict[str, Any]


def evaluate(text: str, values: Values) -> Any:
    """The text is the output of a program that we ran ourselves."""
    exact = re.sub(r"(?<![\w^])(\d+)", r"mpf(\1)", text).replace("^", "**")
    return eval(exact, {"mpf": mpmath.mpf, "sqrt": mpmath.sqrt, "i": mpmath.j, **values})


def roots(polynomial: str, name: str, values: Values) -> list[Any]:
    degree = max(map(int, re.findall(rf"\b{name}\^(\d+)", polynomial)), default=1)
    coefficients = mpmath.taylor(lambda z: evaluate(polynomial, {**values, name: z}), 0, degree)
    return list(mpmath.polyroots(coefficients[::-1], maxsteps=2000, extraprec=2000))


def conjugate_values(branch: dict[str, Any], order: int) -> list[Any]:
    """The values at POINT of all series that one of our branches stands for, below x^order."""
    embeddings: list[Values] = [{}]
    for level in branch["field"]:
        name = level["name"]
        embeddings = [
            {**known, name: root}
            for known in embeddings
            for root in roots(level["polynomial"], name, known)
        ]
    e = branch["ramification"]
    found = []
    for values in embeddings:
        terms = [(k, evaluate(c, values)) for k, c in branch["y"] if k < order * e]
        power = POINT / evaluate(branch["x"]["coefficient"], values)
        found += [sum(c * mpmath.root(power, e, n) ** k for k, c in terms) for n in range(e)]
    return found


def agree(branches: list[dict[str, Any]], theirs: list[Any], order: int) -> bool:
    """Whether each of their series is one of ours, and each class of ours has one of theirs."""
    classes = [conjugate_values(branch, order) for branch in branches]
    hits = [
        [any(mpmath.almosteq(value, own, 1e-60) for own in ours) for ours in classes]
        for value in theirs
    ]
    return all(map(any, hits)) and all(map(any, zip(*hits, strict=True))) and bool(hits)
