"""The ways in which an output may differ from a release's.

JSON may always gain keys. Any other difference must be allowed by name, on the command line that
shows it. Each is as narrow as it can be, so that the rest of the output is still compared.
"""

import json
import re
from collections.abc import Callable


def has_all_of(old: object, new: object) -> bool:
    """Whether two JSON values are equal, apart from keys that only the new one has."""
    if isinstance(old, dict) and isinstance(new, dict):
        return all(key in new and has_all_of(value, new[key]) for key, value in old.items())
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(has_all_of, old, new))
    # Python takes 1, 1.0 and True for equal, but a program that reads the JSON may not.
    return type(old) is type(new) and old == new


def same(old: str, new: str) -> bool:
    if old == new:
        return True
    if not old.startswith(("{", "[")):
        return False
    try:
        return has_all_of(json_values(old), json_values(new))
    except json.JSONDecodeError:
        return False


def json_values(text: str) -> list[object]:
    """The one value in a text, or those on its lines."""
    try:
        return [json.loads(text)]
    except json.JSONDecodeError:
        return [json.loads(line) for line in text.splitlines()]


def same_but_for_cost(old: str, new: str) -> bool:
    """`orders` reports seconds, in its last column or under that key. Before them come the
    reductions to zero, which release 1 documents as a figure that follows the engines."""
    columns = r"(?<=\d)( +\d+ +|,\d+,)[\d.]+$"
    keys = r'(?<="seconds": )[\d.e-]+|(?<="zero_reductions": )\d+'
    cost = re.compile(f"(?m){columns}|{keys}")
    return same(cost.sub("0", old), cost.sub("0", new))


def same_but_for_certainty(old: str, new: str) -> bool:
    """Unlike release 1's, a yes from `check` says whether it is proved."""
    return same(old, re.sub(r" \((proved|very probable; --certify proves it)\)", "", new))


def same_but_for_latex_breaks(old: str, new: str) -> bool:
    """Unlike release 1's, long LaTeX is broken into lines and into displays that fit a page."""
    whole_lines = new.replace(" \\\\\n& \\quad ", " ")
    return old == whole_lines.replace("\n\\end{align*}\n\\begin{align*}\n", " \\\\\n")


def completes_the_same_options(old: str, new: str) -> bool:
    """A completion script quotes the help, whose words may change, and it may gain options."""
    # fish writes `-l name` for `--name`.
    option = re.compile(r"(?:--| -l )([a-z][a-z0-9-]*)")
    return set(option.findall(old)) <= set(option.findall(new))


ALLOWED: dict[str, Callable[[str, str], bool]] = {
    "cost": same_but_for_cost,
    "certainty": same_but_for_certainty,
    "latex-breaks": same_but_for_latex_breaks,
    "new-help": completes_the_same_options,
}


def agree(old: str, new: str, allowance: str | None) -> bool:
    return ALLOWED[allowance](old, new) if allowance else same(old, new)
