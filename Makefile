EXTENSION = anagram_search
MODULE_big = anagram_search
PGFILEDESC = "anagram_search - find the letters of a pattern in any order"

# This directory, which is not the current one in a VPATH build
here := $(dir $(firstword $(MAKEFILE_LIST)))
listed = $(patsubst $(here)%,%,$(sort $(wildcard $(here)$(1))))

sources = $(call listed,src/*/*.$(1)) $(call listed,src/*/*/*.$(1))

OBJS = $(patsubst %.c,%.o,$(call sources,c))
DATA = $(call listed,sql/$(EXTENSION)--*.sql)
PG_CPPFLAGS = -I$(here)src

tests = $(basename $(notdir $(call listed,$(1))))

ISOLATION = $(call tests,specs/*.spec)
REGRESS = $(filter-out $(ISOLATION),$(call tests,expected/*.out))
test_options = --encoding=UTF8 --no-locale --load-extension=$(EXTENSION)
ISOLATION_OPTS = $(test_options)
REGRESS_OPTS = $(test_options)
EXTRA_CLEAN = build $(EXTENSION)-*.zip

PG_CONFIG ?= pg_config
PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

# The core cannot read pg_config.h, so tell it if the server has assertions.
ifneq ($(shell grep 'define USE_ASSERT_CHECKING' '$(includedir_server)/pg_config.h'),)
override CPPFLAGS += -DANA_ASSERTIONS
endif

# PGXS neither tracks headers nor makes directories for a VPATH build.
$(OBJS) $(OBJS:.o=.bc): $(call sources,h) | object-directories

object-directories:
	@$(MKDIR_P) $(sort $(dir $(OBJS)))

# A PGXN archive of the last commit
release = $(EXTENSION)-$(shell sed -n 's/^  "version": "\(.*\)",/\1/p' $(here)META.json)

dist:
	git -C $(here) archive --prefix=$(release)/ -o $(CURDIR)/$(release).zip HEAD

.PHONY: object-directories dist
