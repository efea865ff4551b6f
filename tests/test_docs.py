"""The docs quote only what is so, and what they describe stays as described."""

import re
import shlex
import tomllib

import pandas as pd
import pytest
import yaml
from oracles import ROOT

import peer_effects as pe
from peer_effects.cli.arguments import parser
from peer_effects.cli.main import main
from peer_effects.replication.config.schema import Config
from peer_effects.replication.config.settings import flatten
from peer_effects.replication.pages.docs import refreshed_pages

PAGES = {
    str(path.relative_to(ROOT)): path.read_text(encoding="utf-8")
    for path in [ROOT / "README.md", *ROOT.glob("docs/*.md")]
}


def test_quoted_results_follow_the_reference():
    for page, text in refreshed_pages(ROOT).items():
        assert PAGES[page] == text, "./run snakemake --cores all refresh_reference"


def anchors_in(text):
    headings = re.findall(r"^#+ (.*)", text, re.MULTILINE)
    named = re.findall(r'<a id="([^"]+)"', text)
    return named + [re.sub(r"[^\w -]", "", one).lower().replace(" ", "-") for one in headings]


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```", "", PAGES[page], flags=re.DOTALL)
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose):
        file, _, anchor = link.partition("#")
        path = (ROOT / page).parent / file if file else ROOT / page
        assert path.exists(), link
        if anchor:
            assert anchor in anchors_in(path.read_text(encoding="utf-8")), link


def test_every_setting_is_documented_with_its_default():
    rows = dict(
        re.findall(r"^\| `([\w.]+)` \| (.*?) \|", PAGES["docs/configuration.md"], re.MULTILINE)
    )
    defaults = flatten(Config().model_dump())
    assert rows.keys() == defaults.keys()
    for key, text in rows.items():
        assert not text.startswith("`") or yaml.safe_load(text.strip("`")) == defaults[key]


def test_every_flag_is_documented(capsys):
    with pytest.raises(SystemExit):
        parser().parse_args(["target", "--help"])
    flags = set(re.findall(r"--[a-z-]+", capsys.readouterr().out)) - {"--help", "--neighbors"}
    assert flags <= set(re.findall(r"--[a-z-]+", PAGES["docs/your-data.md"]))


def test_every_table_is_documented_with_its_columns():
    for path in ROOT.glob("figures/reference/*.csv"):
        (row,) = re.findall(rf"^\| `{path.stem}` \|(.*)", PAGES["docs/pipeline.md"], re.MULTILINE)
        assert re.findall(r"`(\w+)`", row) == list(pd.read_csv(path))


@pytest.mark.parametrize("page", ["README.md", "docs/your-data.md"])
def test_the_analysts_commands_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```sh\n(peer-effects.*?)```", PAGES[page], re.DOTALL)
    commands = "".join(blocks).replace("\\\n", "").splitlines()
    assert len(commands) > 1
    for command in commands:
        assert main(shlex.split(command, comments=True)[1:]) == 0


def test_the_version_is_the_same_everywhere():
    assert (
        tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"] == pe.__version__
    )
    assert yaml.safe_load((ROOT / "CITATION.cff").read_bytes())["version"] == pe.__version__
