# Programs that link the core without PostgreSQL: tests, fuzzers, benchmarks.
#
#   make -C test BUILD=/some/directory /some/directory/core_test

BUILD ?= ../build
CFLAGS ?= -O2 -g
flags = -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -I../src -I. \
	$(if $(SANITIZE),-fsanitize=$(SANITIZE) -fno-sanitize-recover=all)

objects = $(addprefix $(BUILD)/,$(notdir $(patsubst %.c,%.o,$(wildcard $(1)))))
core = $(call objects,../src/core/*.c core/host.c)
checks = $(call objects,core/check*.c core/oracle*.c core/charsets.c core/generate.c)

VPATH = ../src/core core fuzz unicode ../bench

$(BUILD)/core_test: $(call objects,core/main.c core/*_test.c) $(checks) $(core)
	$(CC) $(flags) $(LDFLAGS) -o $@ $^

$(BUILD)/fuzz_%: $(BUILD)/fuzz_%.o $(checks) $(core)
	$(CC) $(flags) -fsanitize=fuzzer -o $@ $^

$(BUILD)/conformance: $(BUILD)/conformance.o $(core)
	$(CC) $(flags) -o $@ $^ -licuuc

$(BUILD)/core_bench: $(call objects,../bench/core_bench.c ../bench/baselines.c) $(core)
	$(CC) $(flags) -o $@ $^

$(BUILD)/set_bench: $(BUILD)/set_bench.o $(core)
	$(CC) $(flags) -o $@ $^ -lhs

$(BUILD)/%.o: %.c $(wildcard ../src/core/*.h core/*.h ../bench/*.h)
	@mkdir -p $(BUILD)
	$(CC) $(flags) $(CFLAGS) -c -o $@ $<

.SECONDARY:
