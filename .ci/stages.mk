# The stages of .ci/run. Each takes about one core, so make keeps the cores busy by running
# several, longest first. Whatever stages share is built by a stage that they all wait for.
STAGES := build sanitized-build tidy check verify faults memcheck sanitize fuzz clang-build digest bench format shell
.PHONY: all $(STAGES)
all: $(STAGES)

STAGE = @.ci/stage $@
STRICT := EXTRA_CFLAGS=-Werror

build:
	$(STAGE) make $(STRICT) all memory-programs

clang-build:
	$(STAGE) make $(STRICT) CC=clang BUILD=build/clang CFLAGS=-O2 build/clang/sweeny

sanitized-build:
	$(STAGE) make $@

check: build
	$(STAGE) make deps check

verify faults fuzz: build
	$(STAGE) make check-$@

memcheck: build
	$(STAGE) make $@

sanitize: sanitized-build
	$(STAGE) make $@

digest: build clang-build
	$(STAGE) sh verify/scripts/digest.sh build/sweeny build/clang/sweeny

bench: build
	$(STAGE) make $(STRICT) check-bench

tidy: build
format shell tidy:
	$(STAGE) .ci/lint $@
