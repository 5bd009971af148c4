PYTHON ?= python3
NEWEST_PYTHON ?= $(lastword $(PYTHON) $(shell for minor in 12 13 14 15; do \
	python3.$$minor -c '' 2>/dev/null && echo python3.$$minor; done))
BIN := .venv/bin

.PHONY: demo test proofs forgeries lint docs benchmarks mutants versions

demo: .venv/has-package
	$(BIN)/exactflow solve examples/networks/pipes.json

test: .venv/has-dev
	$(BIN)/python -m pytest -q -n auto --dist loadfile
	$(BIN)/python -m proofs

proofs: .venv/has-dev
	$(BIN)/python -m proofs.coq

forgeries: .venv/has-dev
	$(BIN)/python -m tests.forgeries

lint: .venv/has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# A broken link or anchor is a warning, so it fails the build.
docs: .venv/has-docs
	rm -rf build/site
	$(BIN)/python -m sphinx --quiet --fail-on-warning --conf-dir docs . build/site
	@echo 'open build/site/index.html'

# The lowest versions that pyproject.toml declares, and the newest of all on NEWEST_PYTHON.
versions:
	$(PYTHON) -m tests.versions lowest
	$(NEWEST_PYTHON) -m tests.versions newest

benchmarks: .venv/has-bench
	$(BIN)/python -m benchmarks

mutants: .venv/has-mutants
	$(BIN)/python -m tests.mutants $(ONLY)

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/has-package: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[$*]'
	touch $@
