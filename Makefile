PYTHON ?= python3
BIN := .venv/bin

.PHONY: install demo docs holidays lint test pytest test-slow test-install test-dbt-next test-postgres test-spark bench lock clean

# pip leaves an editable package uncompiled, and where Python may not write its cache each run would compile it.
install: .venv/installed
	@$(BIN)/python -m compileall -q scripts

.venv/installed: pyproject.toml requirements.lock
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint requirements.lock --editable ".[dev]"
	touch $@

demo: install
	$(BIN)/clearing demo

docs: install
	$(BIN)/python -m clearing.tools.manual

# Upgrade the `holidays` package first: days off are announced a year at a time.
holidays: install
	$(BIN)/python -m clearing.tools.manual.holiday_seeds

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/sqlfluff lint --processes 0 models tests

# BI drivers still ship DuckDB 1.x, so a test opens the warehouse with it.
.venv/duckdb1: | install
	$(BIN)/pip install --quiet --no-warn-conflicts --target $@ duckdb==1.1.3

# Side by side, so that the linters use the time in which tests wait for a shared build.
test: .venv/duckdb1
	@$(MAKE) --no-print-directory --jobs 2 lint pytest

pytest: .venv/duckdb1
	$(BIN)/pytest --numprocesses auto --dist loadfile -m "not slow"

test-slow: .venv/duckdb1
	$(BIN)/pytest --numprocesses auto --dist loadfile -m slow

test-install: install
	$(BIN)/pytest --numprocesses 2 --dist loadfile tests/install

# pip cannot fetch dbt 1.12's optional parser on a closed network, so that release goes beside the locked one without it.
.venv/dbt-next: | install
	$(BIN)/pip install --quiet --no-warn-conflicts --target $@ --no-deps dbt-core==1.12.8 metricflow==0.214.0 \
		python-dotenv==1.2.5 rapidfuzz==3.14.7 sqlglot==30.41.0 tabulate==0.10.0

test-dbt-next: .venv/dbt-next
	PYTHONPATH=$(CURDIR)/.venv/dbt-next $(BIN)/pytest tests/dbt_next

test-postgres: install
	$(BIN)/pytest --numprocesses 2 --dist loadfile tests/postgres

.venv/spark: .venv/installed
	$(BIN)/pip install --quiet --constraint requirements.lock --editable ".[spark]"
	touch $@

test-spark: .venv/spark
	@command -v "$${JAVA_HOME:+$$JAVA_HOME/bin/}java" >/dev/null || { echo "Spark needs Java 17 or later."; exit 1; }
	$(BIN)/pytest tests/spark

# For example: make bench ARGS="day --trades 100000"
bench: install
	@$(BIN)/python -m benchmarks $(ARGS)

# Names and versions only, so that the lock works with any package index.
lock:
	uv pip compile --quiet --universal --python-version 3.11 --all-extras --no-header --no-annotate \
		--output-file requirements.lock pyproject.toml

clean:
	rm -rf build dist logs target warehouse
