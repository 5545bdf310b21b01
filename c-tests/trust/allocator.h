/* Stands in for the C library's allocator, to count what is taken and to refuse it on demand. Needs glibc. */
#ifndef ALLOCATOR_H_
#define ALLOCATOR_H_

/* The request with this number from now is refused, counting from 0; with `and_later`, so is every one after it. */
void refuse_request(long number, int and_later);
/* Ends the refusals, and returns how many there were. */
long stop_refusing(void);
/* Blocks and mapped bytes that have not been given back. */
long outstanding(void);

#endif
