import doctest

import adjoin
import pytest
from conftest import ROOT


def test_the_manuals_examples():
    result = doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False, encoding="utf-8")
    assert result.attempted > 0
    assert result.failed == 0


@pytest.mark.parametrize("module", [adjoin, adjoin._grammar, adjoin._tree])
def test_the_docstrings_examples(module):
    result = doctest.testmod(module)
    assert result.attempted > 0
    assert result.failed == 0
