/* Captures what is printed, to show it without the parts that come from addresses. */
#ifndef PRINT_H_
#define PRINT_H_

#include "oracle.h"

/* Until `captured`, the standard output goes to a temporary file. */
void capture(void);
/* Returns the text, which lasts until the next capture. */
char *captured(void);

/* Prints text with its nodes numbered in the order in which they first appear. */
void show_renumbered(const char *text);

/* Puts the first `variables` BDD variables, at most 64, in a random order. */
void shuffle_variables(DdManager *dd, int variables);

/* Referenced: an ADD over the first `variables` variables, with values from the first `count` of a fixed list that
 * starts with 0 and 1. */
DdNode *random_values(DdManager *dd, int variables, unsigned count);

#endif
