"""Compares Puiseux series from different systems, in high-precision arithmetic."""

import re
from typing import Any

import mpmath

mpmath.mp.dps = 300
Values = dict[str, Any]
# Pairs of an exponent of x and its coefficient.
Series = list[tuple[Any, Any]]


def evaluate(text: str, values: Values) -> Any:
    """The text is the output of a program that we ran ourselves."""
    exact = re.sub(r"(?<![\w^])(\d+)", r"mpf(\1)", text).replace("^", "**")
    return eval(exact, {"mpf": mpmath.mpf, "sqrt": mpmath.sqrt, "i": mpmath.j, **values})


def roots(polynomial: str, name: str, values: Values) -> list[Any]:
    degree = max(map(int, re.findall(rf"\b{name}\^(\d+)", polynomial)), default=1)
    coefficients = mpmath.taylor(lambda z: evaluate(polynomial, {**values, name: z}), 0, degree)
    return list(mpmath.polyroots(coefficients[::-1], maxsteps=2000, extraprec=2000))


def conjugates(branch: dict[str, Any], order: int) -> list[Series]:
    """All series that one of our branches stands for, below x^order."""
    embeddings: list[Values] = [{}]
    for level in branch["field"]:
        name, polynomial = level["name"], level["polynomial"]
        embeddings = [{**old, name: z} for old in embeddings for z in roots(polynomial, name, old)]
    e = branch["ramification"]
    found = []
    for values in embeddings:
        terms = [(k, evaluate(c, values)) for k, c in branch["y"] if k < order * e]
        scale = evaluate(branch["x"]["coefficient"], values)
        for t in (mpmath.root(1 / scale, e, n) for n in range(e)):
            found.append([(mpmath.mpf(k) / e, c * t**k) for k, c in terms])
    return found


def value(series: Series, x: Any) -> Any:
    return sum(c * x**exponent for exponent, c in series)


def agree(classes: list[list[Series]], theirs: list[Series]) -> bool:
    """Whether each of their series is one of ours, and each class of ours has one of theirs."""
    x = mpmath.mpf(1) / 3
    ours = [[value(series, x) for series in one] for one in classes]
    hits = [
        [any(mpmath.almosteq(y, own, 1e-150) for own in one) for one in ours]
        for y in (value(series, x) for series in theirs)
    ]
    return bool(hits) and all(map(any, hits)) and all(map(any, zip(*hits, strict=True)))


def solves(curve: str, series: Series, order: int) -> bool:
    """Whether Newton's step f/f_y, the distance to the nearest root, is about x^order or less."""
    x = mpmath.mpf(10) ** -(200 // order)

    def f(y: Any) -> Any:
        return evaluate(curve, {"x": x, "y": y})

    with mpmath.workdps(3000):
        y = value(series, x)
        return bool(abs(f(y) / mpmath.diff(f, y)) < x ** (order - mpmath.mpf(1) / 2))
