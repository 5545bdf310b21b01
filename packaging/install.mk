# The targets that a tarball has too. BUILT is the folder with the libraries.
PREFIX ?= /usr/local

.PHONY: all install uninstall cudd-tree
all:

install: all
	sh packaging/install install "$(BUILT)" "$(DESTDIR)$(PREFIX)" "$(PREFIX)"

uninstall:
	sh packaging/install uninstall "$(BUILT)" "$(DESTDIR)$(PREFIX)"

cudd-tree: all
	sh packaging/install tree "$(BUILT)" "$(DIR)"
ifeq ($(OLD_ARCHIVES),1)
	sh packaging/install old-archives "$(BUILT)" "$(DIR)"
endif
