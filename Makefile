# `make run` and `make test` need only Python 3.11 to 3.14, and install the rest into .venv.

PYTHON ?= python3
BIN := .venv/bin
# uv does the same as pip, many times faster.
INSTALL := $(if $(shell command -v uv),uv pip install --compile-bytecode --python $(BIN)/python,$(BIN)/python -m pip install) --quiet
LOCK := uv pip compile pyproject.toml --extra server --universal --python-version 3.11 \
	--generate-hashes --no-annotate --custom-compile-command "make lock" --quiet

.PHONY: run test compiled lint peers bench lock

run: .venv/requirements.installed
	$(BIN)/colonnade serve --demo $(ARGS)

# The checks are compiled first, or each of pytest's processes would compile them. Three keep two
# cores busy, since many tests wait on a server.
test: compiled
	$(BIN)/python -m pytest --numprocesses 3 $(ARGS)

compiled: .venv/requirements-dev.installed
	@$(BIN)/python -m colonnade compile

lint: .venv/requirements-dev.installed
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

peers: .venv/requirements-peers.installed

bench: peers
	$(BIN)/python -m benchmarks $(ARGS)

# The widest set is resolved first and binds the others, so that all three agree on every version.
lock:
	$(LOCK) --group dev --group peers --output-file requirements-peers.txt $(ARGS)
	$(LOCK) --group dev --constraints requirements-peers.txt --output-file requirements-dev.txt
	$(LOCK) --constraints requirements-peers.txt --output-file requirements.txt

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "Colonnade needs Python 3.11 or later. Name one: make run PYTHON=python3.12"; exit 1; }
	$(PYTHON) -m venv .venv || { rm -rf .venv; exit 1; }

.venv/%.installed: %.txt pyproject.toml | $(BIN)/python
	@echo "Installing $< into .venv"
	@$(INSTALL) --require-hashes -r $< || \
		{ echo "If a package would not build, see Limits in README.md for the systems that have wheels."; exit 1; }
	@$(INSTALL) --no-deps --editable .
	@touch $@
