//! exclude Rumen_OrderJob
/* A method for Cudd_ReduceHeap and Cudd_AutodynEnable: sifting in turn with exact searches of adjacent levels. */
#define RUMEN_REORDER_EXACT_WINDOWS ((Cudd_ReorderingType) 31)

/* The search for an optimal order, divided into batches that any process can solve, with its results so far. One thread
 * at a time may use a job. It needs no manager once it is made. */
typedef struct Rumen_OrderJob Rumen_OrderJob;
