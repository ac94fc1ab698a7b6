# The variables that the targets read are described in docs/testing.md.

.PHONY: report test lint bless faults explored-faults grouped-faults mutants fuzz bench dist

# Writes report/index.html. ARGS adds to the command, as in ARGS='--impl minimal --impl bwbasic'.
report:
	cargo run --release -- check --out report $(ARGS)

test:
	cargo test

lint:
	cargo fmt --all --check
	cargo clippy --locked --all-targets -- -D warnings

# Rewrites the golden of every case that passes. Read the diff before committing it.
bless:
	INSTA_UPDATE=always INSTA_OUTPUT=none cargo test --test conformance -- --quiet
	@echo 'Goldens were rewritten, not tested. Read `git diff golden`.'

# Plants each fault in a copy of the engine, and requires a verdict against it.
faults:
	cargo test --test faults -- --include-ignored --skip explored:: --skip grouped::

# Requires `explore` to find most of the same faults, and nothing in a reference. It takes most of an hour.
explored-faults:
	cargo test --test faults -- --ignored --nocapture explored::

# Measures how well the failures of several faults at once are sorted by cause. It takes about five minutes.
grouped-faults:
	cargo test --test faults -- --ignored --nocapture grouped::

# Needs cargo-mutants. The sample of each crate is the mutants whose names, with the seed, have the lowest checksums.
# The rest are given to --iterate as done, since --re lets through every mutant that deletes a field.
SEED ?= 1
SAMPLE ?= 100
CRATES ?= engine minimal full super pdos
mutants:
	rm -rf mutants.out && mkdir mutants.out
	for crate in $(CRATES); do \
	  cargo mutants --package basic-$$crate --list \
	    | while read -r name; do printf '%s %s\n' "$$(printf '%s %s\n' $(SEED) "$$name" | cksum)" "$$name"; done \
	    | sort -n | sed '1,$(SAMPLE)d'; \
	done | cut -d ' ' -f 3- > mutants.out/previously_caught.txt
	cargo mutants --workspace $(CRATES:%=--file 'dialects/%/**') --iterate $(ARGS)

# Needs a C++ compiler. What it learns, and any input that crashes, is kept in target/fuzz/TARGET.
TARGET ?= program
SECONDS ?= 600
COVERAGE = -Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=3 \
  -Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table
fuzz:
	mkdir -p target/fuzz/$(TARGET)
	BASIC_CONFORM_TARGET=$(TARGET) RUSTFLAGS='$(COVERAGE)' cargo run --features fuzz --example fuzz --target host-tuple -- \
	  -max_total_time=$(SECONDS) -max_len=4096 -timeout=60 -artifact_prefix=target/fuzz/$(TARGET)/ target/fuzz/$(TARGET) $(ARGS)

# ARGS chooses among the parts check, run, decimals, peers and scaling.
bench:
	cargo bench --bench peers -- $(ARGS)

ARCHIVE = basic-conform-$(shell cargo pkgid -p basic-conform | sed 's/.*[\#@]//')-$(shell uname -s)-$(shell uname -m)
dist:
	cargo build --release --locked
	mkdir -p dist/$(ARCHIVE)
	cp -R $(or $(CARGO_TARGET_DIR),target)/release/basic-conform README.md docs dist/$(ARCHIVE)
	tar -C dist -czf dist/$(ARCHIVE).tar.gz $(ARCHIVE)
