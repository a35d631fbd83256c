"""A site folder to a Site."""

from dataclasses import replace
from pathlib import Path

from calculations.records import Alias, Entry, Material, Mix, Series, Site
from coatingpermits.readers import layouts, logs
from coatingpermits.readers.authorization import read_authorization
from coatingpermits.readers.intake import add_aliases, check_references
from coatingpermits.readers.plain_logs import plain_entries
from coatingpermits.readers.potential import read_potential
from coatingpermits.readers.problems import InputError, Problems, problem_line
from coatingpermits.readers.products import MaterialList, read_mixes
from coatingpermits.readers.readings import read_series
from coatingpermits.readers.rows import file_rows, file_tables, read_rows
from coatingpermits.readers.site_toml import Profile, read_profile
from coatingpermits.readers.words import Names

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".tab", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
_TABLES = tuple(layout.name for layout in layouts.LAYOUTS)
_IN_SEVERAL_FILES = (layouts.USAGE.name, layouts.READINGS.name)


def _resembles(stem: str, table: str) -> bool:
    from rapidfuzz.distance import OSA

    return not stem.startswith((".", "~")) and (table in stem or OSA.distance(stem, table) < 2)


def _table_of(path: Path, problems: Problems) -> str | None:
    """A file that was probably meant as a table is refused, since passing it over would lose records."""
    stem, readable = path.stem.strip().casefold(), path.suffix.casefold() in TABLE_SUFFIXES
    if readable and stem in _TABLES:
        return stem
    for table in _TABLES:
        named = stem == table or (table in _IN_SEVERAL_FILES and stem.startswith(table))
        if named and not readable:
            problems.add(
                path.name, "This kind of file cannot be read. Save it as CSV or XLSX, or move it out."
            )
        elif named:
            return table
        elif readable and _resembles(stem, table):
            problems.add(
                path.name, f"If this is the {table} table, name it {table}{path.suffix}. If not, move it out."
            )
        else:
            continue
        break
    return None


def _table_files(folder: Path, problems: Problems) -> dict[str, list[Path]]:
    try:
        paths = sorted(folder.iterdir())
    except (OSError, ValueError):
        message = "There is no such folder, or it cannot be opened. Give the folder that holds site.toml."
        raise InputError(problem_line(folder, message)) from None
    files: dict[str, list[Path]] = {}
    for path in paths:
        if table := _table_of(path, problems):
            if table in files and table not in _IN_SEVERAL_FILES:
                problems.add(
                    path.name, f"{files[table][0].name} is the {table} table too. Keep one of the two."
                )
            files.setdefault(table, []).append(path)
    return files


def _read_products(
    files: dict[str, Path], aliases: tuple[Alias, ...], problems: Problems
) -> tuple[tuple[Material, ...], tuple[Mix, ...], Names]:
    listed = MaterialList()
    before = len(problems.lines)
    rows = list(file_rows(files.get("materials"), layouts.MATERIALS, {}, problems))
    for row in rows:
        listed.add_revision(row)
    complete = bool(rows) or len(problems.lines) == before
    names = {"material": add_aliases(aliases, "material", listed.names("material", complete))}
    for row in file_rows(files.get("ingredients"), layouts.INGREDIENTS, names, problems):
        listed.add_ingredient(row)
    materials = listed.materials()
    before = len(problems.lines)
    mixes = read_mixes(file_rows(files.get("mixes"), layouts.MIXES, names, problems), names["material"])
    products = listed.names("material or mix", complete and (bool(mixes) or len(problems.lines) == before))
    for mix in mixes:
        products.add(mix.name)
    return materials, mixes, add_aliases(aliases, "material", products)


def _read_usage(
    paths: list[Path], profile: Profile, products: Names, types: logs.ProductTypes, problems: Problems
) -> tuple[Entry, ...]:
    names = {"line": profile.line_names, "material": products, "added_to": products}
    by_file: dict[str, list[Entry]] = {}
    for path in paths:
        tables = file_tables(path, layouts.USAGE_LOG, names, problems, profile.intake.containers)
        entries = plain_entries(tables, profile.sources, types) or list(
            logs.read_entries(read_rows(tables, problems), profile.sources, types)
        )
        if entries and (same := [name for name, earlier in by_file.items() if earlier == entries]):
            problems.add(path.name, f"This has the same entries as {same[0]}. Keep one of the two.")
        by_file[path.name] = entries
    return tuple(entry for entries in by_file.values() for entry in entries)


def _read_readings(paths: list[Path], profile: Profile, problems: Problems) -> tuple[Series, ...]:
    site = profile.site if profile.is_sound else None
    devices = Names("device", (each.name for each in site.devices) if site else (), complete=bool(site))
    names = {"line": profile.line_names, "device": devices}
    return read_series(
        (row for path in paths for row in file_rows(path, layouts.READINGS, names, problems)), site
    )


def read_site(folder: Path, remarks: list[str] | None = None) -> Site:
    """Raises InputError with every problem that the folder has. What it passed over is added to `remarks`."""
    problems = Problems()
    files = _table_files(folder, problems)
    first = {table: paths[0] for table, paths in files.items()}
    profile = read_profile(folder, problems)
    materials, mixes, products = _read_products(first, profile.intake.aliases, problems)
    check_references(profile.references, profile.line_names, products)
    usage = _read_usage(
        files.get("usage", []), profile, products, logs.ProductTypes(materials, mixes), problems
    )
    names = {"line": profile.line_names, "source": profile.source_names}
    hours, amounts, events, recovery, filter_checks, waste = (
        file_rows(first.get(layout.name), layout, names, problems)
        for layout in (
            layouts.HOURS,
            layouts.AMOUNTS,
            layouts.EVENTS,
            layouts.RECOVERY,
            layouts.FILTER_CHECKS,
            layouts.WASTE,
        )
    )
    site = replace(
        profile.site or Site("", "", ""),
        materials=materials,
        mixes=mixes,
        usage=usage,
        hours=tuple(logs.read_hours(hours, profile.sources)),
        amounts=tuple(logs.read_amounts(amounts, profile.sources, usage)),
        events=tuple(logs.read_events(events, profile.sources)),
        filter_checks=tuple(logs.read_filter_checks(filter_checks, profile.sources)),
        recovery=tuple(logs.read_recovery(recovery, profile.sources)),
        waste=tuple(logs.read_waste(waste, profile.sources)),
        readings=_read_readings(files.get("readings", []), profile, problems),
        potential=read_potential(profile.potential, profile.line_names, profile.source_names, products),
        authorization=read_authorization(
            profile.authorization, profile.line_names, profile.source_names, products
        ),
    )
    problems.raise_any()
    if remarks is not None:
        remarks += problems.remarks
    return site
