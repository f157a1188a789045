"""Templates to HTML, and HTML to PDF. Rendering reads no address and no file that a page names."""

import base64
import gc
import io
import logging
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout
from datetime import date
from pathlib import Path
from typing import Any

import jinja2
from jinja2.bccache import Bucket
from jinja2.runtime import Context

from riskbatch import words
from riskbatch.config.site import Site
from riskbatch.errors import ReportError
from riskbatch.files import bundled
from riskbatch.report.desk import DeskReport
from riskbatch.report.fitting import fitted
from riskbatch.report.fonts import font_sheet

_IMAGE_TYPES = {".png": "png", ".jpg": "jpeg", ".jpeg": "jpeg", ".gif": "gif", ".svg": "svg+xml"}
_NO_NUMBER = "–"


def _or_dash(formatter: Callable[[Any], str]) -> Callable[[Any], str]:
    """A missing number is shown as missing, never as zero."""
    return lambda value: _NO_NUMBER if value is None else formatter(value)


def _shortened(name: str, most: int) -> str:
    """From its middle, since names that begin alike differ at the end."""
    return name if len(name) <= most else f"{name[: most - 9]}…{name[-8:]}"


def _long_date(given: date | str) -> str:
    """A template may also pass a day that it has cut from a time stamp."""
    day = date.fromisoformat(str(given))
    return f"{day:%A} {day.day} {day:%B %Y}"


@jinja2.pass_context
def _amount(context: Context, value: float | None, desk: Any = None) -> str:
    """To as many places as the others of its portfolio, where it is on that one's pages."""
    if value is None:
        return _NO_NUMBER
    desk = desk or context.get("desk")
    return words.amount(value, desk.shows_cents if isinstance(desk, DeskReport) else None)


@jinja2.pass_context
def _signed(context: Context, value: float | None, desk: Any = None) -> str:
    text = _amount(context, value, desk)
    return "+" * bool(value and value > 0 and text.strip("0.")) + text


FILTERS: dict[str, Callable[..., str]] = {
    "amount": _amount,
    "signed": _signed,
    "fine": _or_dash(words.amount),
    "change": _or_dash(
        lambda value: "0.0%" if abs(value) < 5e-4 else f"{value:+.1%}" if value < 9 else "over 10×"
    ),
    "percent": _or_dash(lambda value: f"{value:,.0%}" if value < 1000 else f"{value:,.0f}×"),
    "shortened": _shortened,
    "decimal": _or_dash("{:.2f}".format),
    "rate": _or_dash("{:.2%}".format),
    "price": _or_dash(lambda value: f"{value:,.{4 if abs(value) < 10 else 2}f}"),
    "whole": _or_dash("{:,.0f}".format),
    "p": _or_dash(lambda value: "<0.001" if value < 0.001 else f"{value:.3f}"),
    "level": words.level,
    "counted": words.count,
    "listing": words.listing,
    "long_date": _long_date,
}


class _CompiledTemplates(jinja2.BytecodeCache):
    """Kept for the life of the process. Jinja discards one whose source has changed."""

    def __init__(self) -> None:
        self._kept: dict[str, bytes] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        if kept := self._kept.get(bucket.key):
            bucket.bytecode_from_string(kept)

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._kept[bucket.key] = bucket.bytecode_to_string()


_COMPILED = _CompiledTemplates()


class Renderer:
    def __init__(self, site: Site, *, customised: bool = True) -> None:
        self._site, self._customised = site, customised
        settings = site.settings.report
        self._folder = site.path(settings.templates) if customised and settings.templates else None
        builtin = jinja2.FileSystemLoader(bundled("templates"))
        loaders: list[jinja2.BaseLoader] = [builtin, jinja2.PrefixLoader({"builtin": builtin})]
        if self._folder:
            loaders.insert(0, jinja2.FileSystemLoader(self._folder, "utf-8-sig"))
        self._environment = jinja2.Environment(
            loader=jinja2.ChoiceLoader(loaders),
            autoescape=lambda name: not (name or "").endswith(".txt.j2"),
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            bytecode_cache=_COMPILED,
        )
        self._environment.filters.update(FILTERS)

    def render(self, template: str, **context: object) -> str:
        if self._folder and not self._folder.is_dir():
            raise ReportError(f"report.templates: there is no folder {self._folder}; create it")
        page = {"paper": self._site.settings.report.paper, "logo": self._logo()}
        try:
            return self._environment.get_template(template).render(page | context)
        except Exception as error:
            if not self._folder:
                raise
            raise self._explained(error) from None

    def self_test(self) -> None:
        for name in self._environment.list_templates(["j2", "css"]):
            try:
                self._environment.get_template(name)
            except (jinja2.TemplateError, UnicodeError) as error:
                raise self._explained(error) from None
        as_pdf(self.render("index.html.j2", title="Check", reports=[], overview=None))

    def _explained(self, error: Exception) -> ReportError:
        place = (
            f"{error.filename} line {error.lineno}"
            if isinstance(error, jinja2.TemplateSyntaxError)
            else self._folder
        )
        return ReportError(
            f"{place}: a template failed ({words.one_line(error)}); mend or remove it"
        )

    def _logo(self) -> str | None:
        setting = self._site.settings.report.logo
        if not (setting and self._customised):
            return None
        path: Path = self._site.path(setting)
        if path.suffix.lower() not in _IMAGE_TYPES or not path.is_file():
            raise ReportError(
                f"report.logo: {path} is not a PNG, JPEG, GIF or SVG file; correct the path"
            )
        encoded = base64.b64encode(path.read_bytes()).decode()
        return f"data:image/{_IMAGE_TYPES[path.suffix.lower()]};base64,{encoded}"


@contextmanager
def _seldom_collecting() -> Iterator[None]:
    """Typesetting makes millions of objects that all live to its end."""
    usual = gc.get_threshold()
    gc.set_threshold(500_000, 20, 100)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def as_pdf(html: str) -> bytes:
    for name in ("weasyprint", "fontTools"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
    try:
        # Without Pango the import prints its own advice.
        with redirect_stdout(io.StringIO()), warnings.catch_warnings():
            # A machine needs no fonts of its own.
            warnings.filterwarnings("ignore", ".*Expect ugly output")
            from weasyprint import CSS, HTML
            from weasyprint.text.fonts import FontConfiguration
            from weasyprint.urls import URLFetcher
    except (ImportError, OSError) as error:
        raise ReportError(
            f"no PDF: WeasyPrint can't load ({words.one_line(error)[:120]}); install Pango, "
            "on Debian with `apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0`"
        ) from None
    try:
        fonts = FontConfiguration()
        # Only our own sheet may read files. The page has a fetcher of its own.
        sheet = CSS(
            string=font_sheet(),
            font_config=fonts,
            url_fetcher=URLFetcher(allowed_protocols=["file"]),
        )
        page = HTML(string=html, url_fetcher=URLFetcher(allowed_protocols=["data"]))
        with _seldom_collecting():
            return bytes(fitted(page, font_config=fonts, stylesheets=[sheet]).write_pdf())
    except Exception as error:
        raise ReportError(
            f"no PDF: WeasyPrint failed ({type(error).__name__}: {words.one_line(error)[:200]}); "
            "check any "
            "custom templates, then run `riskbatch report`"
        ) from None
