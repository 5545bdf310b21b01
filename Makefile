CARGO ?= cargo
# Cargo features, separated by commas; see docs/statistics.md.
FEATURES ?=
# Those of the Rust tests. After `make check`, check-headers,mpi saves building them again.
TEST_FEATURES ?= $(FEATURES)
# `quick` builds much sooner and runs slower.
PROFILE ?= release
CFLAGS ?= -O2 -g
STRICT := -std=c99 -Wall -Wextra -Werror

TARGET := $(or $(CARGO_TARGET_DIR),target)
BUILT := $(TARGET)/$(PROFILE)
# Tests and examples build against an installed copy, as a user's program would.
BUILD ?= build
STAGE := $(abspath $(BUILD))/stage

C_TESTS := $(basename $(notdir $(wildcard c-tests/*.c)))
C_PROGRAMS := $(C_TESTS:%=$(BUILD)/c-tests/%-static) $(C_TESTS:%=$(BUILD)/c-tests/%-shared)
EXAMPLES := $(patsubst %.c,$(BUILD)/%,$(wildcard examples-c/*.c))

.PHONY: all mpi install-mpi dist demo test c-test rust-test oracle-test check oracle bench headers clean
.PHONY: rust-test-programs fault-test interruption-test
.PHONY: check-classes check-memory check-linking check-sources check-features
all:
	$(CARGO) build --profile $(PROFILE) --locked --features "$(FEATURES)"

include packaging/install.mk

dist: all
	@mkdir -p $(BUILD)
	@sh packaging/install tarball "$(BUILT)" "$(BUILD)/rumen-$$("$(BUILT)/rumen" --version | cut -d' ' -f2)-$$(uname -m)"

# rumen-mpi. Building it needs an MPI library with its `mpicc`, and libclang.
mpi: all
	$(CARGO) build --profile $(PROFILE) --locked --features "mpi,$(FEATURES)" --bin rumen-mpi

install-mpi: mpi
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install -C -m 755 $(BUILT)/rumen-mpi "$(DESTDIR)$(PREFIX)/bin"

ifeq ($(MPI),1)
install: install-mpi
endif

$(STAGE)/lib/libcudd.a: all
	@sh packaging/install install "$(BUILT)" "$(STAGE)"

$(BUILD)/c-tests/%-static: c-tests/%.c $(wildcard c-tests/*.h) $(STAGE)/lib/libcudd.a
	@mkdir -p $(@D)
	$(CC) $(STRICT) $(CFLAGS) -I$(STAGE)/include $< $(STAGE)/lib/libcudd.a -lm -o $@

$(BUILD)/c-tests/%-shared: c-tests/%.c $(wildcard c-tests/*.h) $(STAGE)/lib/libcudd.a
	@mkdir -p $(@D)
	$(CC) $(STRICT) $(CFLAGS) -I$(STAGE)/include $< -L$(STAGE)/lib -Wl,-rpath,$(STAGE)/lib -lcudd -lm -o $@

CXX_PROGRAMS := $(patsubst %.cc,$(BUILD)/%,$(wildcard c-tests/cplusplus/*.cc))

# Methods that nothing calls are compiled too, so that gcov reports them.
$(CXX_PROGRAMS): $(BUILD)/%: %.cc $(wildcard c-tests/cplusplus/*.hh) $(STAGE)/lib/libcudd.a include/cuddObj.hh
	@mkdir -p $(@D)
	g++ -std=c++11 -Wall -Wextra -Werror --coverage $(if $(filter classes,$(@F)),-fkeep-inline-functions) \
		-I$(STAGE)/include $< $(STAGE)/lib/libcudd.a -o $@

$(BUILD)/examples-c/%: examples-c/%.c $(STAGE)/lib/libcudd.a
	@mkdir -p $(@D)
	$(CC) $(STRICT) $(CFLAGS) -I$(STAGE)/include $< $(STAGE)/lib/libcudd.a -lm -o $@

# One program that prints the same with either library. `make oracle CUDD=PREFIX` compares the two.
# CUDD does not install its internal headers, so CUDD_SOURCE=DIR names the tree that it was built in.
# If they agree, UPDATE=1 stores the output, which `make test` compares with.
ORACLE := $(wildcard c-tests/oracle/*.c)
CUDD_HEADERS := $(CUDD)/include $(if $(CUDD_SOURCE),$(addprefix $(CUDD_SOURCE)/,. cudd epd mtr st util))

$(BUILD)/c-tests/oracle: $(ORACLE) c-tests/oracle/oracle.h $(STAGE)/lib/libcudd.a
	@mkdir -p $(@D)
	$(CC) $(STRICT) $(CFLAGS) -I$(STAGE)/include $(ORACLE) $(STAGE)/lib/libcudd.a -lm -o $@

oracle: $(BUILD)/c-tests/oracle
	@test -n "$(wildcard $(CUDD_HEADERS:%=%/cuddInt.h))" || { echo "CUDD_SOURCE=DIR must name CUDD's built tree" >&2; false; }
	$(CC) $(STRICT) $(CFLAGS) $(CUDD_HEADERS:%=-isystem %) $(ORACLE) $(CUDD)/lib/libcudd.a -lm -o $<-cudd
	$< $(SECTIONS) >$<.ours
	$<-cudd $(SECTIONS) >$<.cudd
	sh c-tests/oracle/compare $<.ours $<.cudd
	$(if $(UPDATE),$(if $(SECTIONS),,gzip -9n <$<.ours >c-tests/oracle/expected.txt.gz))

# `make bench CUDD=PREFIX` prints the tables of docs/performance.md. bench/speed/run explains RUNS and CIRCUITS.
# ONLY lists groups of bench/speed/suite.tsv, or `calls` for the single functions.
WORKLOADS := $(wildcard bench/speed/*.c)

$(BUILD)/bench/workloads: $(WORKLOADS) bench/speed/workload.h $(STAGE)/lib/libcudd.a
	@mkdir -p $(@D)
	$(CC) $(STRICT) $(CFLAGS) -I$(STAGE)/include $(filter %.c %.a,$^) -lm -o $@

PROGRAMS := $(BUILD)/bench/applications $(BUILD)/bench/calls

$(PROGRAMS): $(BUILD)/bench/%: bench/speed/programs/%.c $(STAGE)/lib/libcudd.a
	@mkdir -p $(@D)
	$(CC) $(STRICT) $(CFLAGS) -I$(STAGE)/include $^ -lm -o $@

bench: $(BUILD)/bench/workloads $(PROGRAMS)
	@test -f "$(CUDD)/lib/libcudd.a" || { echo "CUDD=PREFIX must name an installed CUDD 3.0.0" >&2; false; }
	$(CC) $(STRICT) $(CFLAGS) -isystem $(CUDD)/include $(WORKLOADS) $(CUDD)/lib/libcudd.a -lm -o $<-cudd
	for name in $(notdir $(PROGRAMS)); do \
		$(CC) $(STRICT) $(CFLAGS) -isystem $(CUDD)/include bench/speed/programs/$$name.c $(CUDD)/lib/libcudd.a -lm \
			-o $(<D)/$$name-cudd || exit; \
	done
ifneq ($(ONLY),calls)
	sh bench/speed/run $(<D) $(ONLY) >$(<D)/runs.txt
	@LC_ALL=C awk -v chart=$(<D)/speed.svg -f bench/speed/median.awk -f bench/speed/report.awk $(<D)/runs.txt
endif
ifneq ($(if $(ONLY),$(filter calls,$(ONLY)),all),)
	@sh bench/speed/run-calls $(<D)/calls $(<D)/calls-cudd
endif

demo: $(BUILD)/examples-c/adder $(BUILD)/examples-c/power
	$(BUILD)/examples-c/adder
	$(BUILD)/examples-c/power
	cd examples-c/accumulator && $(STAGE)/bin/rumen power --liberty ../multiplier/cells.lib --netlist accumulator.v \
		--sdc accumulator.sdc --replay accumulator.vcd --scope testbench/dut

# Programs that put every operation through one ordeal.
OPERATIONS := $(wildcard c-tests/trust/operations.*) c-tests/check.h
TRUST := $(BUILD)/trust/deep $(BUILD)/trust/footprint

$(TRUST): $(BUILD)/trust/%: c-tests/trust/%.c $(OPERATIONS) $(STAGE)/lib/libcudd.a
	@mkdir -p $(@D)
	$(CC) $(STRICT) $(CFLAGS) -I$(STAGE)/include $(filter %.c %.a,$^) -lm -o $@

test: c-test rust-test fault-test interruption-test

rust-test-programs:
	$(CARGO) test --locked --features "$(TEST_FEATURES)" --no-run

rust-test: rust-test-programs
	$(CARGO) test --locked --features "$(TEST_FEATURES)"

# These meet the library of the Rust tests, which polls at every other step and shares out even tiny work.
$(BUILD)/trust/faults: c-tests/trust/operations.c c-tests/trust/allocator.c
$(BUILD)/trust/faults $(BUILD)/trust/interruptions: $(BUILD)/trust/%: c-tests/trust/%.c rust-test-programs
	@mkdir -p $(@D)
	$(CC) $(STRICT) $(CFLAGS) -Iinclude $(filter %.c,$^) $(TARGET)/debug/deps/libcudd.a -lm -o $@

# The exact method sifts often. It gets a fault at every point, as few fall into the sifting that threads do ahead.
fault-test: $(BUILD)/trust/faults
	$<
	RUMEN_STRIDE=1 $< ReduceHeap_EXACT

interruption-test: $(BUILD)/trust/interruptions
	$<

c-test: $(C_PROGRAMS) $(TRUST) $(EXAMPLES) | oracle-test
	@RUMEN_FEATURES="$(FEATURES)" sh c-tests/run $^
	@sh c-tests/guide $(STAGE) $(BUILD)/guide
	@sh c-tests/coverage $(STAGE)/lib/libcudd.so

# Some features print lines of their own. Heuristic results may drift by 3%.
oracle-test: $(BUILD)/c-tests/oracle
	$< >$<.ours
	@gzip -dc c-tests/oracle/expected.txt.gz >$<.expected
	$(if $(FEATURES),,sh c-tests/oracle/compare $<.ours $<.expected 0.03)

# These need rustfmt, clippy, and the packages that .ci/run lists. All MPI ranks stay on this machine.
check: check-linking check-sources check-features

check-sources:
	$(CARGO) fmt --all --check
	$(CARGO) clippy --locked --all-targets --all-features -- -D warnings
	$(CARGO) test --locked --features check-headers,mpi --test abi --test ordering --test power --test readers -- \
		--include-ignored headers_ mpi:: peers::
	shellcheck .ci/run bench/ordering bench/power bench/speed/run bench/speed/run-calls packaging/install packaging/prelink \
		packaging/tree/configure tests/readers/fuzz c-tests/run c-tests/coverage c-tests/packaging c-tests/oracle/compare \
		c-tests/cplusplus/coverage c-tests/trees c-tests/guide

check-features:
	$(MAKE) c-test PROFILE=quick BUILD=$(BUILD)/features TRUST= \
		FEATURES=debug,stats,count,verbose,cache-profile,unique-profile

# The C tests under AddressSanitizer and Valgrind. It takes too long for CI.
check-memory: $(filter %-static,$(C_PROGRAMS)) $(BUILD)/c-tests/oracle $(EXAMPLES)
	@RUMEN_WATCHER="valgrind -q --error-exitcode=9 --leak-check=full --fair-sched=yes" sh c-tests/run $^
	$(MAKE) c-test BUILD=$(BUILD)/sanitized CFLAGS="-O1 -g -fsanitize=address"

check-classes: $(CXX_PROGRAMS)
	@rm -f $(<D)/*.gcda
	@sh c-tests/run $^
	@sh c-tests/cplusplus/coverage $(<D)

check-linking: check-classes $(BUILD)/bench/workloads $(PROGRAMS)
	for test in packaging trees; do \
		sh c-tests/$$test "$(BUILT)" >$(BUILD)/$$test.log 2>&1 || { tail -n 30 $(BUILD)/$$test.log; exit 1; }; \
	done

headers:
	RUMEN_WRITE_HEADERS=1 $(CARGO) test --test headers

clean:
	$(CARGO) clean
	rm -rf $(BUILD)
