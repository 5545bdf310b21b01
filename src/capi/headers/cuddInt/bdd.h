typedef struct DdQueueItem DdQueueItem;
typedef struct DdLevelQueue DdLevelQueue;
