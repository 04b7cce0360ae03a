"""Times Spot on the formulas of spot.gen, and prints each case with its model as JSON.

Each formula is checked on a seeded random system, which mostly violates it, and on a single
behavior that satisfies it, so that both verdicts are timed.
"""

import json
import random
import statistics
import time
from collections.abc import Iterator

import spot
import spot.gen as gen

import buddy  # Importable only once Spot is loaded.

STATES = 20
SUCCESSORS = 3
REPEATS = 3
LARGEST = 8
# At the next size Spot needs over half a second to translate these, or their negations.
LARGEST_OF = {
    "gh-r": 6,
    "kr-n": 3,
    "kr-nlogn": 2,
    "kv-psi": 2,
    "ms-phi-h": 6,
    "pps-arbiter-standard": 4,
    "pps-arbiter-strict": 4,
    "sejk-f": 5,
    "sejk-k": 6,
}

Edge = tuple[int, int, frozenset[str]]

PREFIX = {"Not": "!", "X": "X", "strong_X": "X", "F": "F", "G": "G"}
INFIX = {"And": "&", "Or": "|", "Implies": "->", "Equiv": "<->", "U": "U", "W": "W", "R": "R"}


def formulas() -> Iterator[tuple[str, str, spot.formula]]:
    for suite, pattern in [("Dwyer", gen.LTL_DAC_PATTERNS), ("Etessami-Holzmann", gen.LTL_EH_PATTERNS)]:
        for n in range(1, gen.ltl_pattern_max(pattern) + 1):
            yield suite, f"{gen.ltl_pattern_name(pattern)} {n}", gen.ltl_pattern(pattern, n)
    for pattern in range(gen.LTL_BEGIN, gen.LTL_END):
        name = gen.ltl_pattern_name(pattern)
        if gen.ltl_pattern_max(pattern) == 0:
            for n in range(1, LARGEST_OF.get(name, LARGEST) + 1):
                yield "Scalable", f"{name} {n}", gen.ltl_pattern(pattern, *[n] * gen.ltl_pattern_argc(pattern))


def written(formula: spot.formula) -> str:
    kind = formula.kindstr()
    if formula.is_constant():
        return "true" if formula.is_tt() else "false"
    if kind == "ap":
        return f"captures p_{formula.ap_name()}"
    parts = [written(part) for part in formula]
    if kind in PREFIX:
        return f"{PREFIX[kind]} {parts[0]}"
    if kind == "M":
        return f"({parts[1]} U ({parts[0]} & {parts[1]}))"
    if kind == "Xor":
        return f"!({parts[0]} <-> {parts[1]})"
    return "(" + f" {INFIX[kind]} ".join(parts) + ")"


def random_system(names: list[str], dice: random.Random) -> list[Edge]:
    return [
        (source, dice.randrange(STATES), frozenset(name for name in names if dice.random() < 0.5))
        for source in range(STATES)
        for _ in range(SUCCESSORS)
    ]


def satisfying_system(formula: spot.formula, names: list[str]) -> list[Edge]:
    automaton = spot.translate(formula, "any", "low")
    word = automaton.accepting_word()
    if word is None:
        return []
    variables = {name: buddy.bdd_ithvar(automaton.register_ap(name)) for name in names}
    letters = [buddy.bdd_satone(letter) for letter in [*word.prefix, *word.cycle]]
    return [
        (
            position,
            position + 1 if position + 1 < len(letters) else len(word.prefix),
            frozenset(name for name in names if buddy.bdd_implies(letter, variables[name])),
        )
        for position, letter in enumerate(letters)
    ]


def as_model(edges: list[Edge], names: list[str], formula: spot.formula) -> str:
    groups = "".join(f"actions {{ p_{name} }}\n" for name in names)
    lines = "".join(
        f"  s{source} -> s{target}: tick{''.join(f' + p_{name}' for name in sorted(true))}\n"
        for source, target, true in edges
    )
    return f"actions {{ tick }}\n{groups}component S {{\n  initial s0\n{lines}}}\ncheck main: S |= {written(formula)}\n"


def as_automaton(edges: list[Edge], names: list[str]) -> spot.twa_graph:
    automaton = spot.make_twa_graph()
    variables = {name: automaton.register_ap(name) for name in names}
    automaton.new_states(1 + max(source for source, _, _ in edges))
    automaton.set_init_state(0)
    for source, target, true in edges:
        letter = buddy.bddtrue
        for name, variable in variables.items():
            letter &= buddy.bdd_ithvar(variable) if name in true else buddy.bdd_nithvar(variable)
        automaton.new_edge(source, target, letter)
    return automaton


def timed(system: spot.twa_graph, formula: spot.formula) -> tuple[str, float]:
    negation = spot.formula.Not(formula)
    times = []
    for _ in range(1 + REPEATS):
        start = time.perf_counter()
        fails = system.intersects(spot.translate(negation, "any", "low"))
        times.append(1000 * (time.perf_counter() - start))
    return "fails" if fails else "holds", statistics.median(times[1:])


def cases() -> Iterator[dict[str, object]]:
    for suite, name, formula in formulas():
        names = sorted(atom.ap_name() for atom in spot.atomic_prop_collect(formula))
        for edges in filter(None, [random_system(names, random.Random(name)), satisfying_system(formula, names)]):
            verdict, milliseconds = timed(as_automaton(edges, names), formula)
            source = as_model(edges, names, formula)
            yield {"suite": suite, "name": name, "source": source, "verdict": verdict, "milliseconds": milliseconds}


if __name__ == "__main__":
    print(json.dumps(list(cases())))
