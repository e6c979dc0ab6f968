# The MPI program: its own main, and the ordinary build's objects for everything else.
MPICC ?= $(firstword $(shell command -v mpicc mpicc.mpich) mpicc)

.PHONY: mpi
mpi: $(BUILD)/sweeny-mpi ## the program for mpiexec

$(BUILD)/obj/src/mpi/main.o: src/mpi/main.c
	@command -v $(firstword $(MPICC)) >/dev/null || \
		{ echo "make mpi needs an MPI compiler: install libmpich-dev, or set MPICC" >&2; exit 1; }
	@mkdir -p $(@D)
	$(MPICC) $(BASE_CPPFLAGS) $(CPPFLAGS) $(BASE_CFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/sweeny-mpi: $(BUILD)/obj/src/mpi/main.o $(filter-out %/main.o,$(CLI_OBJECTS)) $(ARCHIVES)
	$(MPICC) -pthread $(CFLAGS) $(EXTRA_CFLAGS) $(LDFLAGS) $^ $(SUITE_LIBS) -o $@
