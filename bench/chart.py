"""Draws the core's speed by pattern length, as SVG."""

import math

from corpora import LENGTHS

SERIES = {
    "memchr": ("memchr (the limit)", "#999999"),
    "avx512": ("AVX-512 kernel", "#0072b2"),
    "avx2": ("AVX2 kernel", "#56b4e9"),
    "neon": ("NEON kernel", "#332288"),
    "backward": ("backward scan", "#009e73"),
    "sum": ("rolling sum", "#e69f00"),
    "step": ("O(1) step", "#d55e00"),
    "textbook": ("two arrays", "#cc79a7"),
}
COLUMNS = 3
WIDTH, HEIGHT = 300, 250  # of a panel
LEFT, TOP, RIGHT, BOTTOM = 45, 30, 280, 210  # of its plot
LOWEST, HIGHEST = 0.01, 300  # GB/s


def x_of(length: int) -> float:
    share = math.log(length / LENGTHS[0]) / math.log(LENGTHS[-1] / LENGTHS[0])
    return LEFT + share * (RIGHT - LEFT)


def y_of(speed: float) -> float:
    share = math.log(speed / LOWEST) / math.log(HIGHEST / LOWEST)
    return BOTTOM - share * (BOTTOM - TOP)


def label(x: float, y: float, text: object, anchor: str = "middle") -> str:
    return (f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">'
            f'{text}</text>')


def line(points: list[tuple[float, float]], colour: str, width: int) -> str:
    path = " ".join(f"{x:.0f},{y:.0f}" for x, y in points)
    return (f'<polyline points="{path}" fill="none" stroke="{colour}" '
            f'stroke-width="{width}"/>')


def panel(corpus: str, results: list[dict[str, float]]) -> list[str]:
    middle = (LEFT + RIGHT) / 2
    parts = [label(middle, TOP - 8, f"{corpus}, GB/s"),
             label(middle, BOTTOM + 32, "pattern length")]
    for speed in [0.01, 0.1, 1, 10, 100]:
        y = y_of(speed)
        parts += [line([(LEFT, y), (RIGHT, y)], "#dddddd", 1),
                  label(LEFT - 6, y + 4, speed, "end")]
    parts += [label(x_of(m), BOTTOM + 16, m) for m in LENGTHS]
    return parts + [
        line([(x_of(m), y_of(r[name])) for m, r in zip(LENGTHS, results)],
             colour, 2)
        for name, (_, colour) in SERIES.items() if name in results[0]]


def legend(measured: dict[str, float]) -> list[str]:
    parts = []
    for row, name in enumerate(n for n in SERIES if n in measured):
        title, colour = SERIES[name]
        y = TOP + 20 + 22 * row
        parts += [line([(LEFT, y), (LEFT + 30, y)], colour, 3),
                  label(LEFT + 40, y + 4, title, "start")]
    return parts


def draw(panels: dict[str, list[dict[str, float]]]) -> str:
    groups = [panel(*item) for item in panels.items()]
    groups.append(legend(next(iter(panels.values()))[0]))
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH * COLUMNS}" '
        f'height="{HEIGHT * math.ceil(len(groups) / COLUMNS)}" '
        'font-family="sans-serif" font-size="12">',
        '<rect width="100%" height="100%" fill="white"/>']
    for i, parts in enumerate(groups):
        x, y = WIDTH * (i % COLUMNS), HEIGHT * (i // COLUMNS)
        lines += [f'<g transform="translate({x},{y})">', *parts, "</g>"]
    return "\n".join([*lines, "</svg>\n"])
