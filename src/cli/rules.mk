# The manual page and bash completion, which the program prints, and the tests of the manual.
.PHONY: check-docs check-completion
all: $(BUILD)/sweeny.1 $(BUILD)/sweeny.bash
check: check-docs check-completion

$(BUILD)/sweeny.1: $(BUILD)/sweeny
	$< help --man >$@

$(BUILD)/sweeny.bash: $(BUILD)/sweeny
	$< help --bash-completion >$@

check-docs: $(BUILD)/sweeny ## run the quick examples in the README and docs/
	sh verify/scripts/docs.sh '$(abspath $<)' $(or $(PAGES),$(wildcard README.md docs/*.md))

check-completion: $(BUILD)/sweeny.bash
	bash verify/scripts/completion.sh '$(abspath $<)'
