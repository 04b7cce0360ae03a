"""Reads pairs of HOA texts as JSON, and prints whether each pair shares a word."""

import json
import sys

import spot


def share_a_word(system: str, violations: str) -> bool:
    return spot.automaton(system).intersects(spot.automaton(violations))


print(json.dumps([share_a_word(*pair) for pair in json.load(sys.stdin)]))
