# Programs that link the core without PostgreSQL: tests, fuzzers, benchmarks.
#
#   make -C test BUILD=/some/directory /some/directory/core_test

BUILD ?= ../build
CFLAGS ?= -O2 -g

# Tests check assertions, and have limits that small inputs reach.
testing = -DANA_ASSERTIONS -DANA_MAX_PATTERN_UNITS=0x100000U -DANA_MOST_SEARCHES=40
flags = -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Wno-clobbered -Wno-unknown-warning-option \
	$(CPPFLAGS) -I../src -I. \
	$(if $(filter %_bench,$(MAKECMDGOALS)),,$(testing)) \
	$(if $(SANITIZE),-fsanitize=$(SANITIZE) -fno-sanitize-recover=all)

# Sources are named from the top of the project, and objects mirror them.
objects = $(patsubst ../%.c,$(BUILD)/%.o,$(wildcard $(addprefix ../,$(1))))
core = $(call objects,src/core/*/*.c test/core/host.c)
checks = $(call objects,$(addprefix test/core/,check*.c oracle*.c charsets.c generate*.c routes.c))

$(BUILD)/core_test: $(call objects,test/core/main.c test/core/*_test.c) $(checks) $(core)
	$(CC) $(flags) $(LDFLAGS) -o $@ $^

$(BUILD)/fuzz_%: $(BUILD)/test/fuzz/fuzz_%.o $(checks) $(core)
	$(CC) $(flags) -fsanitize=fuzzer -o $@ $^

$(BUILD)/conformance: $(call objects,test/unicode/conformance.c) $(core)
	$(CC) $(flags) -o $@ $^ -licuuc

$(BUILD)/core_bench: $(call objects,bench/baselines.c)
$(BUILD)/list_bench: LDLIBS = -lhs

$(BUILD)/%_bench: $(BUILD)/bench/%_bench.o $(core)
	$(CC) $(flags) -o $@ $^ $(LDLIBS)

$(BUILD)/%.o: ../%.c
	@mkdir -p $(@D)
	$(CC) $(flags) $(CFLAGS) -MMD -MP -c -o $@ $<

-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)

.SECONDARY:
