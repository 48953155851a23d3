from pathlib import Path

import pytest

from elasticcore._studies.methods.misprints import misprint_table, misprints


@pytest.mark.parametrize("misprint", misprints(), ids=lambda misprint: misprint.where)
def test_the_corrected_form_passes_where_the_printed_one_fails(misprint):
    assert misprint.corrected == pytest.approx(misprint.reference, rel=0.05)
    assert misprint.printed != pytest.approx(misprint.reference, rel=0.05)


def test_the_manual_has_the_computed_table():
    manual = (Path(__file__).parents[2] / "docs" / "methods.md").read_text(encoding="utf-8")
    for row in misprint_table().itertuples(index=False):
        cells = [f"{cell:.4f}" if isinstance(cell, float) else str(cell) for cell in row]
        assert f"| {' | '.join(cells)} |" in manual
