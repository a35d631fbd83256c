"""What is wrong with an input, one line for each problem."""

from collections.abc import Iterable

LONGEST_SHOWN = 60


class InputError(Exception):
    def __init__(self, problems: Iterable[str]) -> None:
        self.problems = [problems] if isinstance(problems, str) else list(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(self.problems)


def problem_line(place: object, message: str) -> str:
    """One printable line, whatever the file held."""
    line = f"{place}: {message}"
    return line if line.isprintable() else "".join(c if c.isprintable() else ascii(c)[1:-1] for c in line)


class Problems:
    """Collects problems, so that a user sees them all at once."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        # What the user should know, though it refuses nothing.
        self.remarks: list[str] = []

    def add(self, place: object, message: str) -> None:
        self.lines.append(problem_line(place, message))

    def raise_any(self) -> None:
        if self.lines:
            raise InputError(dict.fromkeys(self.lines))


def quoted(value: object) -> str:
    text = str(value)
    return f'"{text[:LONGEST_SHOWN]}..."' if len(text) > LONGEST_SHOWN else f'"{text}"'


def closest(text: str, known: Iterable[str], least_score: int = 50) -> list[str]:
    from rapidfuzz import fuzz, process, utils

    found = process.extract(
        text[:200],
        list(known),
        scorer=fuzz.WRatio,
        processor=utils.default_process,
        limit=3,
        score_cutoff=least_score,
    )
    return [name for name, _, _ in found]


def nearest(text: str, known: Iterable[str], least_score: int = 50) -> str:
    """A sentence that names the closest known spellings, to follow another. Blank if none is close."""
    found = closest(text, known, least_score)
    return f" Nearest: {', '.join(map(quoted, found))}." if found else ""
