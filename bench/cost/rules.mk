# The demonstration, the committed cost scan, and the gate on work counts.
COST_SCALE ?= 1
.PHONY: demo cost-results cost-baseline check-cost
check: check-cost

# Builds on every core, unless make was given its own -j.
demo: ## build, verify every strategy, and scan, fit and plot their costs in build/demo
	+$(MAKE) -s $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc)) $(BUILD)/sweeny
	$(BUILD)/sweeny verify
	$(RM) -r $(BUILD)/demo
	$(BUILD)/sweeny cost --q 0.5,1,2,3.5 --sizes 4,6,8,12,16,24,32,48,64,96,128 --hits 5e6 \
		--out $(BUILD)/demo
	@echo "Open $(BUILD)/demo/report.html; the main figure is $(BUILD)/demo/cost.png."

cost-results: $(BUILD)/sweeny ## redo results/cost and its plots; half a CPU-hour, and resumes
	bash bench/cost/results.sh $< $(BUILD)/cost $(COST_SCALE) .

check-cost: $(BUILD)/sweeny ## fail if a strategy's work has risen above results/cost-baseline
	bash bench/cost/gate.sh '$(abspath $<)' check '$(abspath results/cost-baseline)'

cost-baseline: $(BUILD)/sweeny ## make today's work counts that baseline
	bash bench/cost/gate.sh '$(abspath $<)' refresh '$(abspath results/cost-baseline)'
