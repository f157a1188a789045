import re
import tomllib

import click
import pytest

import riskbatch
from riskbatch.cli import riskbatch as commands
from riskbatch.config import schema
from riskbatch.findings.codes import Accepts, Code
from riskbatch.instruments.kinds import every_key
from riskbatch.models.catalogue import CATALOGUE
from riskbatch.models.options import Options
from riskbatch.report.exports import EXPORTS
from riskbatch.statements.layout import layout_of_toml
from riskbatch.validation import schema_in
from tests.support.data import ROOT

PAGES = {
    path: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *ROOT.glob("docs/*.md")]
}
REFERENCE, MODELS = (PAGES[ROOT / "docs" / f"{name}.md"] for name in ("reference", "models"))


def examples(language):
    return [
        block
        for text in PAGES.values()
        for block in re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)
    ]


def row_of(name):
    (row,) = (
        line
        for line in REFERENCE.splitlines()
        if re.match(rf"\| `{name}[ `]", line) and line.count(" | ") == 1
    )
    return row


@pytest.mark.parametrize("name", commands.commands)
def test_every_command_and_flag_is_documented(name):
    flags = [
        flag
        for option in commands.commands[name].params
        if isinstance(option, click.Option)
        for flag in option.opts
    ]
    row = row_of(name)
    assert [flag for flag in flags if flag not in row] == []


@pytest.mark.parametrize("section", schema.Settings.model_fields)
def test_every_setting_is_documented_in_its_section(section):
    text = re.search(rf"### `\[+{section}\b.*?(?=\n##)", REFERENCE, re.DOTALL)[0]
    keys = schema_in(schema.Settings.model_fields[section].annotation)
    names = [field.alias or name for name, field in keys.model_fields.items()] if keys else ["base"]
    names += every_key() if section == "instruments" else []
    assert [name for name in names if f"`{name}`" not in text] == []


def test_every_model_option_export_and_public_name_is_documented():
    assert [name for name in [*CATALOGUE, *Options.model_fields] if f"`{name}`" not in MODELS] == []
    assert [name for name in riskbatch.__all__ if f"`{name}" not in REFERENCE] == []
    for name, export in EXPORTS.items():
        assert re.search(rf"`{name}`( †)? \| {', '.join(export.names)} \|", REFERENCE)
        assert name in commands.commands["export"].help


def test_the_settings_in_the_manual_are_valid():
    for text in examples("toml"):
        if text.startswith("holds ="):
            assert layout_of_toml(text).is_whole
            continue
        given = {"portfolios": [{"name": "main", "positions": "main.csv"}]} | tomllib.loads(text)
        assert schema.Settings.model_validate(given).model_fields_set == set(given)


def test_the_python_in_the_manual_runs():
    (code,) = examples("python")
    exec(code, names := {})
    assert names["book"].var > 0


def test_links_and_paths_lead_somewhere():
    for page, text in PAGES.items():
        for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
            path = (page.parent / target).resolve() if target else page
            assert path.exists(), f"{page.name}: {target}"
            headings = re.findall(r"^#+ (.*)", PAGES.get(path, ""), re.MULTILINE)
            assert anchor in [
                "",
                *(re.sub(r"[^\w -]", "", one).lower().replace(" ", "-") for one in headings),
            ]
        for source in re.findall(r"`([a-z]+/[\w/]+\.py)`", text):
            assert (ROOT / "riskbatch" / source).exists() or (ROOT / source).exists()


def test_every_finding_is_documented_as_it_is_defined():
    rows = re.findall(
        r"^\| `([\w-]+)` \| (`.*?) \| .+ \| .+ \|$", PAGES[ROOT / "docs/findings.md"], re.MULTILINE
    )
    marks = {Accepts.NOTHING: "", Accepts.ITS_SYMBOLS: " †", Accepts.THE_PORTFOLIO: " ‡"}
    assert rows == [
        (code, f"`{code.kind.severity}`{', by size' * code.kind.by_size}{marks[code.kind.accepts]}")
        for code in Code
    ]
