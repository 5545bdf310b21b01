//! exclude Rumen_OrderJob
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
