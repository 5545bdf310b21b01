# For builds that run autoreconf. The result does what the script `configure` here does.
AC_INIT([cudd], [3.0.0])
AC_DISABLE_OPTION_CHECKING
AC_CONFIG_SRCDIR([cudd/rumen.h])
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
