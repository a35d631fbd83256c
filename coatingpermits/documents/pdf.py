"""HTML to PDF, in a child process, since in a thread it would stall every other request.

The child runs this same file as a script. Typst sets the long reports, and WeasyPrint all else.
"""

import gc
import subprocess
import sys
import warnings
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

SYSTEM_PACKAGES = ("libpango-1.0-0", "libpangoft2-1.0-0", "libharfbuzz-subset0", "fonts-dejavu-core")
TIMEOUT_SECONDS = 600
_SYSTEM_INCOMPLETE = 3
_FOR_TYPST = '<!doctype html>\n<html lang="en-US" data-typeset="report">'


class PdfError(Exception):
    """Its message can be shown to the user."""


def render_here(html: str, timeout: float) -> bytes:
    try:
        # -P keeps this folder's modules from shadowing WeasyPrint's imports.
        child = subprocess.run(
            [sys.executable, "-P", __file__],
            input=html.encode(errors="replace"),
            capture_output=True,
            timeout=timeout,
        )
    except subprocess.TimeoutExpired:
        raise PdfError(
            f"The PDF was not ready after {timeout:g} seconds. Ask for fewer months, or for a workbook."
        ) from None
    except OSError as error:
        raise PdfError(f"The program that makes PDFs could not start: {error.strerror}.") from None
    if child.returncode == _SYSTEM_INCOMPLETE:
        raise PdfError(
            "PDFs need Pango and a font, and this machine lacks one of them. On Debian or Ubuntu, run: "
            f"sudo apt-get install {' '.join(SYSTEM_PACKAGES)}"
        )
    if child.returncode or not child.stdout.startswith(b"%PDF"):
        said = child.stderr.decode(errors="replace").strip().splitlines()
        raise PdfError(
            f"The PDF could not be made: {said[-1] if said else f'exit status {child.returncode}'}"
        )
    return child.stdout


# Under gunicorn, `coatingpermits.wsgi` puts a Celery worker here.
renderer: Callable[[str, float], bytes] = render_here


def render_pdf(html: str, timeout: float = TIMEOUT_SECONDS) -> bytes:
    return renderer(html, timeout)


def _by_typst(html: str) -> bytes | None:
    """None if it cannot: the same page also has the styles for WeasyPrint, which is only slower."""
    import typst

    sys.path.append(str(Path(__file__).parents[2]))
    from coatingpermits.documents.typst_source import UnknownElement, typst_source

    try:
        # Its root is all that Typst may read.
        with TemporaryDirectory() as empty:
            return typst.compile(typst_source(html).encode(), root=empty)  # type: ignore[type-var]
    except (UnknownElement, typst.TypstError):
        return None


def _by_weasyprint(html: str) -> bytes | None:
    """None if the system lacks what it needs."""
    # With no font, WeasyPrint only warns, and then writes pages that cannot be read.
    warnings.filterwarnings("error", "No fonts configured", UserWarning)
    try:
        from weasyprint import HTML
        from weasyprint.urls import URLFetcher
    except (OSError, UserWarning):
        return None
    page = HTML(string=html, url_fetcher=URLFetcher(allowed_protocols={"data"}))
    try:
        return bytes(page.write_pdf(pdf_tags=True))
    except (AssertionError, AttributeError, KeyError):
        # Tagging trips over some layouts, and a report that is due matters more than its tags.
        return bytes(page.write_pdf())


def _convert() -> int:
    html = sys.stdin.buffer.read().decode()
    content = (_by_typst(html) if html.startswith(_FOR_TYPST) else None) or _by_weasyprint(html)
    sys.stdout.buffer.write(content or b"")
    return 0 if content else _SYSTEM_INCOMPLETE


if __name__ == "__main__":
    # At the usual threshold, a seventh of the time goes to searching the laid-out pages for cycles.
    gc.set_threshold(1_000_000)
    sys.exit(_convert())
