# The tests, the fuzzers, coverage and the benchmark. The top Makefile includes this.

.PHONY: test test-programs coverage fuzz bench

TESTS := $(patsubst tests/%.c,$(BUILD)/tests/%,$(sort $(wildcard tests/test_*.c)))
SUPPORT := $(call objects,$(sort $(wildcard tests/support/*.c)))
TEST_FLAGS = -Itests -D_POSIX_C_SOURCE=200809L $$(cat $(BUILD)/cmocka.cflags)

$(BUILD)/cmocka.cflags: tests/find-cmocka
	@mkdir -p $(@D)
	$(call step,FIND,cmocka)CC='$(CC)' sh tests/find-cmocka $(BUILD)

$(BUILD)/obj/tests/%.o: tests/%.c $(BUILD)/flags $(BUILD)/cmocka.cflags $(HEADERS)
	@mkdir -p $(@D)
	$(call step,CC,$<)$(COMPILE) $(TEST_FLAGS) $(DEPEND) -c $< -o $@

# The test of the interface makes allocations fail.
$(BUILD)/tests/test_api: TEST_LINK = -Wl,--wrap=realloc -pthread

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(SUPPORT) $(BUILD)/obj/internal.a
	@mkdir -p $(@D)
	$(call step,LINK)$(CC) $(CFLAGS) $(LDFLAGS) $^ $(TEST_LINK) $$(cat $(BUILD)/cmocka.libs) -o $@

$(BUILD)/%-example: examples/%.c $(BUILD)/libmasm.a
	$(call step,LINK)$(CC) -std=c11 -Iinclude $(WARNINGS) $(CFLAGS) $(LDFLAGS) $^ -o $@

test-programs: all $(TESTS) $(BUILD)/embed-example $(BUILD)/test-routine-example

# The tests run from the top of the tree, and find the programs on PATH.
test: test-programs
	@failed=; for test in $(TESTS); do \
		PATH="$(abspath $(BUILD)):$$PATH" $$test > $$test.log 2>&1 || { failed="$$failed $$test"; \
			grep -v -e '^\[ RUN ' -e '^\[       OK ' $$test.log; }; \
		echo "$$test: $$(grep -c '^\[       OK ' $$test.log) passed"; \
	done; test -z "$$failed" || { echo "FAILED:$$failed"; exit 1; }

LEAST_COVERAGE := 90
coverage:
	rm -f $$(find $(BUILD)/coverage -name '*.gcda' 2> /dev/null)
	$(MAKE) -s BUILD=$(BUILD)/coverage CC=gcc CFLAGS='-O0 --coverage' test
	gcov -t $$(find $(BUILD)/coverage/obj/src -name '*.o') 2> /dev/null | awk -v least=$(LEAST_COVERAGE) -f tests/coverage.awk

SANITIZE := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all -DPOOL_UNPOOLED
FUZZ_SECONDS ?= 600
FUZZERS ?= archive asmh assembler deck element machine macro32 matcher
fuzz: all
	$(MAKE) -s BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(SANITIZE) -fsanitize=fuzzer-no-link' CC_FOR_BUILD='$(CC)' \
		$(FUZZERS:%=$(BUILD)/fuzz/fuzz-%)
	sh tests/fuzz/seed $(BUILD) $(BUILD)/fuzz
	for name in $(FUZZERS); do $(BUILD)/fuzz/fuzz-$$name -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=20 \
		-dict=tests/fuzz/masm.dict -print_final_stats=1 -artifact_prefix=$(BUILD)/fuzz/ $(BUILD)/fuzz/$$name || exit; done

$(BUILD)/fuzz-%: tests/fuzz/%.c $(BUILD)/obj/internal.a
	$(call step,LINK)$(COMPILE) -fsanitize=fuzzer $^ -o $@

$(BUILD)/fuzz-asmh $(BUILD)/fuzz-macro32: $(BUILD)/fuzz-%: tests/fuzz/assembler.c $(BUILD)/obj/internal.a
	$(call step,LINK)$(COMPILE) -fsanitize=fuzzer -DLANGUAGE='"$*"' $^ -o $@

bench: all
	python3 tests/bench.py $(BUILD)
