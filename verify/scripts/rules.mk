# Tests of the product from the outside: plug-ins, packages and an installed copy.
.PHONY: check-plugin check-deps check-install
check: check-plugin check-deps

check-plugin: $(BUILD)/sweeny
	CC='$(CC)' sh verify/scripts/plugin.sh '$(abspath $<)'

check-deps:
	sh verify/scripts/deps.sh

check-install: dist ## install from the tarball and from a clone, and use the result
	sh verify/scripts/install.sh '$(abspath $(TARBALL))'

$(BUILD)/examples/plugin.so: docs/examples/plugin.c src/sweeny_plugin.h
	@mkdir -p $(@D)
	$(CC) -Isrc $(BASE_CFLAGS) $(CFLAGS) $(LDFLAGS) -shared $< -o $@
