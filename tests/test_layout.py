"""What the import contracts cannot say about the layout."""

from collections import Counter

from tests.support import ROOT

PACKAGE = ROOT / "heatexam"


def test_no_folder_but_the_templates_has_more_than_16_source_files():
    sources = [path for path in PACKAGE.rglob("*") if path.suffix in (".py", ".html", ".css", ".js")]
    counts = Counter(path.parent.relative_to(PACKAGE) for path in sources)
    assert [folder for folder, count in counts.items() if count > 16 and folder.parts[:1] != ("templates",)] == []


def test_the_folders_of_tests_mirror_those_of_the_source():
    folders = {path.parent.relative_to(ROOT / "tests") for path in (ROOT / "tests").rglob("test_*.py")}
    assert [folder for folder in folders if not (PACKAGE / folder).is_dir()] == []
