# The targets that a tarball has too. BUILT is the folder with the libraries.
PREFIX ?= /usr/local
# A dialect of CUDD for the headers; see docs/migration.md.
DIALECT =

.PHONY: all install uninstall cudd-tree
all:

install: all
	DIALECT="$(DIALECT)" sh packaging/install install "$(BUILT)" "$(DESTDIR)$(PREFIX)" "$(PREFIX)"

uninstall:
	sh packaging/install uninstall "$(BUILT)" "$(DESTDIR)$(PREFIX)"

cudd-tree: all
	DIALECT="$(DIALECT)" sh packaging/install tree "$(BUILT)" "$(DIR)"
ifeq ($(OLD_ARCHIVES),1)
	DIALECT="$(DIALECT)" sh packaging/install old-archives "$(BUILT)" "$(DIR)"
endif
