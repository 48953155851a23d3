PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test test-browser lint docs bench

run: .venv/has-app
	$(BIN)/elasticcore

test: .venv/has-test
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n auto --maxprocesses 4 --dist worksteal --ignore tests/browser

test-browser: .venv/has-test
	$(BIN)/pytest tests/browser

lint: .venv/has-lint .venv/has-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: .venv/has-app
	$(BIN)/python -m docs.generate

bench: .venv/has-bench .venv/has-test
	for name in zoeppritz reading interaction long_well visitors accuracy bayesian error_bars volume \
			ties properties registration horizons wavefield; do \
		$(BIN)/python -m benchmarks.$$name || exit 1; \
	done

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "elasticcore needs Python 3.11 or later: run make with PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/has-app: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/has-%: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	touch $@
