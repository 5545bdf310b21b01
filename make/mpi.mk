# rumen-mpi. Building it needs an MPI library with its `mpicc`, and libclang.

.PHONY: mpi install-mpi check-mpi
mpi: all
	$(CARGO) build --profile $(PROFILE) --locked --features "mpi,$(FEATURES)" --bin rumen-mpi

install-mpi: mpi
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install -C -m 755 $(RELEASE)/rumen-mpi "$(DESTDIR)$(PREFIX)/bin"

ifeq ($(MPI),1)
install: install-mpi
endif

# Needs Open MPI. All ranks stay on this machine.
check-mpi:
	$(CARGO) test --locked --features "mpi,$(FEATURES)" --test ordering mpi::
