PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
NODE_BIN := node_modules/.bin

.PHONY: demo playground test test-slow test-docstrings test-js coverage test-ids test-lowest lint lint-js format-js bench

demo: $(VENV)/installed
	$(BIN)/roundwise run matching regular:n=2000,d=8 --model congest -p phase1_steps=1
	@echo
	$(BIN)/roundwise run mis grid:rows=20,cols=20 -p phase1_steps=1
	@echo
	$(BIN)/roundwise run coloring ba:n=2000,m=3
	@echo
	$(BIN)/roundwise run ruling-set geometric:n=1000,r=0.08 -p beta=3

playground: $(VENV)/installed
	$(BIN)/roundwise playground dist/playground --serve

test: $(VENV)/installed-dev
	$(BIN)/python -m pytest -n auto -m "not slow"

test-slow: $(VENV)/installed-dev
	$(BIN)/python -m pytest -n auto -m slow

test-docstrings: $(VENV)/installed-dev
	$(BIN)/python -m pytest --doctest-modules actors algorithms roundwise

# A run of its own, since measuring would slow `make test`.
coverage: $(VENV)/installed-dev
	$(BIN)/python -m pytest -n auto --cov -m "not slow" tests/actors tests/algorithms tests/released \
		$(addprefix tests/roundwise/,auditing exploring files runs sweeps text traces test_runner.py)

# Needs Node.js, but nothing from npm.
test-js:
	node --test $(shell find tests -name '*.test.js')

# Two collections that differ in the time (a zip file's moves in steps of 2 s) and the hash seed.
COLLECT = $(BIN)/python -m pytest --collect-only -q --disable-warnings
test-ids: $(VENV)/installed-dev
	PYTHONHASHSEED=1 $(COLLECT) > $(VENV)/ids-1 || { cat $(VENV)/ids-1; exit 1; }
	sleep 2
	PYTHONHASHSEED=2 $(COLLECT) > $(VENV)/ids-2
	diff -I ' tests collected in ' $(VENV)/ids-1 $(VENV)/ids-2

# A smoke test on the lowest versions that pyproject.toml allows, in an environment of its own.
LOWEST := $(VENV)-lowest
test-lowest:
	$(PYTHON) -m venv --clear $(LOWEST)
	$(PYTHON) tests/lowest.py > $(LOWEST)/pins.txt
	$(LOWEST)/bin/python -m pip install --quiet --editable . --constraint $(LOWEST)/pins.txt \
		hypothesis pytest pytest-trio
	$(LOWEST)/bin/python -m pytest -m "not slow" tests/test_versions.py tests/released \
		tests/actors/engines/test_conformance.py tests/actors/diagnostics/test_remedies.py \
		tests/roundwise/cli/test_run.py tests/roundwise/test_plots.py

lint: lint-js $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

lint-js: node_modules/installed
	$(NODE_BIN)/biome check --error-on-warnings
	$(NODE_BIN)/tsc --project tsconfig.json
	$(NODE_BIN)/tsc --project tsconfig.logic.json

format-js: node_modules/installed
	$(NODE_BIN)/biome check --write

bench: $(VENV)/installed-dev
	$(BIN)/python -m tests.benchmarks $(ONLY)

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	@touch $@

$(VENV)/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[dask,mpi,dev]"
	@touch $@ $(VENV)/installed

node_modules/installed: package.json
	npm install --include=dev --loglevel=error
	@touch $@
