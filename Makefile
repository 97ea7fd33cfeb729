PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
PINS := constraints.txt
LOWEST := .venv/lowest
export DENO_NO_UPDATE_CHECK := 1

.PHONY: run test test-lowest lint lock bench screenshots browser

run: $(VENV)/.app
	$(BIN)/pensionlab serve $(ARGS)

# Kernels are compiled first, so that the two test processes do not each compile them.
test: $(VENV)/.dev browser
	$(BIN)/python -m tools.compile_kernels
	$(BIN)/pytest --numprocesses 2 --dist loadfile $(ARGS)

# The same tests, in an environment with the oldest version that each requirement allows.
test-lowest: $(VENV)/.dev
	@mkdir -p $(LOWEST) && rm -f $(LOWEST)/pins.txt
	$(BIN)/uv pip compile --quiet --no-config pyproject.toml --extra redis \
		--resolution lowest-direct --output-file $(LOWEST)/pins.txt
	NUMBA_CACHE_DIR="$(CURDIR)/$(LOWEST)/kernels" $(MAKE) test VENV=$(LOWEST) PINS=$(LOWEST)/pins.txt

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/deno fmt --check
	$(BIN)/deno lint
	$(BIN)/deno check assets/*.js
	$(BIN)/deno test --no-check tests/scripts

# Keeps each pin that the ranges still allow. `make lock ARGS=--upgrade` takes the newest instead.
lock: | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check uv
	$(BIN)/uv pip compile --quiet pyproject.toml --extra dev --extra bench --universal \
		--python-version 3.11 --no-annotate --custom-compile-command "make lock" \
		--output-file $(PINS) $(ARGS)

bench: $(VENV)/.bench browser
	$(BIN)/python -m benchmarks $(ARGS)

screenshots: $(VENV)/.dev browser
	$(BIN)/python -m tools.screenshots

browser: $(VENV)/.dev
	@sh tools/install_test_programs.sh $(BIN)

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Pension Lab needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

# Each stamp file stands for one set of installed packages.
EXTRAS_dev := [dev]
EXTRAS_bench := [dev,bench]
$(VENV)/.app $(VENV)/.dev $(VENV)/.bench: $(VENV)/.%: requirements.txt pyproject.toml $(PINS) | $(BIN)/pip
	@echo "Installing packages into $(VENV). This is done once, and takes a minute or two."
	$(BIN)/pip install --quiet --disable-pip-version-check --constraint $(PINS) --editable '.$(EXTRAS_$*)'
	@touch $@
