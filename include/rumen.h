/* Generated from src/capi by `make headers`. Do not edit. */

#ifndef RUMEN_H_
#define RUMEN_H_

/* What Rumen offers beyond CUDD's interface. */

#include "cudd.h"

/* A method for Cudd_ReduceHeap and Cudd_AutodynEnable: sifting in turn with exact searches of adjacent levels. */
#define RUMEN_REORDER_EXACT_WINDOWS ((Cudd_ReorderingType) 31)

/* A method for Cudd_ReduceHeap and Cudd_zddReduceHeap that improves the order for as long as it is given, on all of the
 * manager's threads. It runs until the limit of Cudd_SetTimeLimit, and without one until its gains dry up. The call then
 * returns 1 with the best order found, and the error code names a limit that was reached. Groups stay together, and bound
 * variables keep their levels. As the method of automatic reordering it makes one short round. */
#define RUMEN_REORDER_SEARCH ((Cudd_ReorderingType) 32)

/* The search for an optimal order, divided into batches that any process can solve, with its results so far. One thread
 * at a time may use a job. It needs no manager once it is made. */
typedef struct Rumen_OrderJob Rumen_OrderJob;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/* After how many cache misses an operation changes from depth-first to level by level. */
unsigned int Rumen_ReadLevelwiseThreshold(DdManager *dd);

/* Sets that number: 0 for at once, UINT_MAX for never. It changes the speed and the scratch memory, not the results. */
void Rumen_SetLevelwiseThreshold(DdManager *dd, unsigned int misses);

/* How many threads the manager uses for work that can be shared out. */
unsigned int Rumen_ReadThreads(DdManager *dd);

/* Sets that number. 0 is the default: RUMEN_THREADS from the environment, else the cores that the process may use.
 * Results do not depend on it. */
void Rumen_SetThreads(DdManager *dd, unsigned int threads);

/* Makes a job of all referenced BDDs and ADDs, in at least `batches` batches if it can be divided that far. Bound
 * variables keep their levels, and the manager is unchanged. Returns NULL on failure: with CUDD_INVALID_ARG and a
 * message on the error stream if the problem is too large or there are variable groups. */
Rumen_OrderJob *Rumen_NewOrderJob(DdManager *dd, int batches);

/* Frees a job, unless it is NULL. */
void Rumen_FreeOrderJob(Rumen_OrderJob *job);

/* The job without its results, as `*length` bytes that mean the same on any machine. The caller frees them. Returns
 * NULL on failure. */
unsigned char *Rumen_OrderJobToBytes(const Rumen_OrderJob *job, size_t *length);

/* The job that these bytes stand for, or NULL if they are damaged or no job. */
Rumen_OrderJob *Rumen_OrderJobFromBytes(const unsigned char *bytes, size_t length);

/* The number of splits: ways to put half of the variables that are in use on top. */
double Rumen_OrderJobSplits(const Rumen_OrderJob *job);

/* The number of batches. Each split is in one. They are numbered from 0, and the longest tend to come first. */
int Rumen_OrderJobBatches(const Rumen_OrderJob *job);

/* Describes the splits of a batch. `sides` has a place for each variable of the manager, and gets 1 for one that they
 * put on top, 0 for one that they put below, and 2 for the others. Returns 1, or 0 if there is no such batch. */
int Rumen_OrderBatchSides(const Rumen_OrderJob *job, int batch, int *sides);

/* Sets the threads and the bytes that solving may use. 0 is the default: the threads of a new manager, and half of the
 * machine's memory. Returns 1, or 0 while a batch is being solved. */
int Rumen_SetOrderJobLimits(Rumen_OrderJob *job, unsigned int threads, size_t memory);

/* Solves a batch and adds it to the job's results. Unless it is NULL, `stop(argument)` is called on this thread every
 * few milliseconds: it returns nonzero to give up, and may merge results into the job, which then prune the search.
 * Returns 1, or 0 if the batch is left unsolved: stopped, short of memory, or not there. */
int Rumen_SolveOrderBatch(Rumen_OrderJob *job, int batch, DD_THFP stop, void *argument);

/* Finds the best order within one split: of all orders that have the variables with a nonzero `on_top[index]` above
 * the others, whether they are half or not. `order` gets its indices from the top down, as `Cudd_ShuffleHeap` takes
 * them. Both arrays have a place for each variable of the manager. `stop` is as for `Rumen_SolveOrderBatch`.
 * 
 * Returns the nodes, counted as by `Rumen_OrderJobNodes`. The job's results take the order if it beats theirs, and no
 * batch becomes solved. Returns 0 if stopped or short of memory, or if bound variables allow no such order. */
long Rumen_SolveOrderSplit(Rumen_OrderJob *job, const int *on_top, int *order, DD_THFP stop, void *argument);

/* Whether the job's results include this batch. */
int Rumen_OrderBatchIsSolved(const Rumen_OrderJob *job, int batch);

/* The solved batches and the best order so far, as `*length` bytes: a worker's answer, news for a worker, or a
 * checkpoint. The caller frees them. Returns NULL on failure. */
unsigned char *Rumen_OrderResultsToBytes(const Rumen_OrderJob *job, size_t *length);

/* Adds results from a copy of the job, or from a checkpoint of `rumen-mpi solve`, in any order and as often as they
 * come. Returns 1, or 0 with nothing changed if the bytes are damaged, or belong to another job or to other batches. */
int Rumen_MergeOrderResults(Rumen_OrderJob *job, const unsigned char *bytes, size_t length);

/* The nodes in the best order so far, with the constants that inner nodes refer to. */
long Rumen_OrderJobNodes(const Rumen_OrderJob *job);

/* Whether all batches are solved, which proves the best order optimal. */
int Rumen_OrderJobIsOptimal(const Rumen_OrderJob *job);

/* Imposes the best order so far, as `Cudd_ShuffleHeap` would. The manager must have as many variables as the one that
 * the job came from. Returns 1, or 0 with the order unchanged. */
int Rumen_ApplyOrderJob(DdManager *dd, const Rumen_OrderJob *job);

/* Has rumen-mpi find the best order for all referenced BDDs and ADDs, and imposes it.
 * 
 * `command` starts it: words up to a NULL, such as {"mpirun", "-n", "64", "rumen-mpi", NULL}. No shell reads them, and
 * NULL stands for {"mpirun", "rumen-mpi", NULL}. `checkpoint` names a file to keep results in and resume from, or is
 * NULL. The job is written beside it, or else to TMPDIR, where rank 0 must be able to read it.
 * 
 * Returns 1 if the order is proven optimal, and 2 if a limit left the best order so far. Returns 0 with the order
 * unchanged if `Rumen_NewOrderJob` would fail or the command does; the manager's error stream tells why. */
int Rumen_ReduceHeapWithMpi(DdManager *dd, const char *const *command, const char *checkpoint);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* RUMEN_H_ */
