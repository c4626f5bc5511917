"""Draws docs/performance.svg: build/bench/rewrite first -v | python3 bench/chart.py > docs/performance.svg"""

import math
import sys
from html import escape

LEFT, DECADE, TOP, ROW = 400, 62, 46, 19
DECADES = ["10 µs", "100 µs", "1 ms", "10 ms", "100 ms", "1 s"]
LONGEST_LABEL = 62
QUERY, PLAN = "#c2410c", "#1d4ed8"


def place(micros: float) -> float:
    return LEFT + DECADE * (math.log10(micros) - 1)


def text(x: float, y: float, words: str, anchor: str = "start", colour: str = "#222") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">{escape(words)}</text>'


def main() -> None:
    fields = [line.rstrip("\n").split("\t") for line in sys.stdin if "\t" in line]
    rows = sorted((float(original), float(rewrite) + float(plan), query)
                  for rewrite, _, original, plan, query in fields if float(original) > 0)
    width, bottom = LEFT + DECADE * len(DECADES) - 30, TOP + ROW * len(rows)
    parts = [f'<rect width="{width}" height="{bottom + 10}" fill="#fff"/>',
             text(LEFT, 15, "● the query", colour=QUERY),
             text(LEFT + 100, 15, "■ a first rewrite, and then its plan", colour=PLAN)]
    for decade, label in enumerate(DECADES):
        x = LEFT + DECADE * decade
        parts += [f'<path d="M{x} {TOP - 4}V{bottom}" stroke="#ddd"/>', text(x, TOP - 10, label, "middle")]
    for number, (original, ours, query) in enumerate(rows):
        y = TOP + ROW * number + ROW // 2
        label = query if len(query) <= LONGEST_LABEL else query[:LONGEST_LABEL - 1] + "…"
        parts += [text(LEFT - 8, y + 4, label, "end"),
                  f'<path d="M{place(ours):.0f} {y}H{place(original):.0f}" stroke="#999"/>',
                  f'<circle cx="{place(original):.0f}" cy="{y}" r="4" fill="{QUERY}"/>',
                  f'<rect x="{place(ours) - 3:.0f}" y="{y - 3}" width="7" height="7" fill="{PLAN}"/>']
    print(f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{bottom + 10}" font-family="sans-serif" '
          'font-size="11">', *parts, "</svg>", sep="\n")


if __name__ == "__main__":
    main()
