# The reproduction of the paper. The scans stay under $(BUILD), where a second run resumes them.
PAPER_SCALE ?= 1
.PHONY: paper paper-quick check-paper
check: check-paper

paper: $(BUILD)/sweeny ## reproduce the paper into results/exponents and plots; 3 CPU-hours
	bash bench/exponents/paper.sh $< $(BUILD)/paper $(PAPER_SCALE)
	bash bench/exponents/publish.sh $< $(BUILD)/paper .

paper-quick: $(BUILD)/sweeny ## a rough version of that, in build/paper-quick; a few minutes
	LARGEST=128 bash bench/exponents/paper.sh $< $(BUILD)/paper-quick/scans 0.02
	bash bench/exponents/publish.sh $< $(BUILD)/paper-quick/scans $(BUILD)/paper-quick

check-paper: $(BUILD)/sweeny
	bash verify/scripts/paper.sh '$(abspath $<)'
