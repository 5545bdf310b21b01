/* Cudd_PrintInfo, the functions behind it, and the heap profile. */
#include "check.h"

static const char *info(DdManager *dd) {
    FILE *file = tmpfile();
    CHECK(Cudd_PrintInfo(dd, file));
    return text_of(file);
}

static void settings_print_as_they_were_set(void) {
    DdManager *dd = Cudd_Init(0, 0, CUDD_UNIQUE_SLOTS, CUDD_CACHE_SLOTS, 256 << 20);
    CHECK(strstr(info(dd), "Hard limit for cache size: 2796202\nCache hit threshold for resizing: 30%\n"));
    Cudd_SetMaxCacheHard(dd, 1000000);
    Cudd_SetMinHit(dd, 15);
    Cudd_DisableGarbageCollection(dd);
    Cudd_SetLooseUpTo(dd, 5000);
    Cudd_SetSiftMaxVar(dd, 11);
    Cudd_SetSiftMaxSwap(dd, 12);
    Cudd_SetMaxGrowth(dd, 1.75);
    Cudd_AutodynEnable(dd, CUDD_REORDER_SIFT_CONVERGE);
    Cudd_AutodynEnableZdd(dd, CUDD_REORDER_NONE);
    Cudd_AutodynDisableZdd(dd);
    Cudd_zddRealignEnable(dd);
    Cudd_bddRealignDisable(dd);
    Cudd_TurnOffCountDead(dd);
    Cudd_SetGroupcheck(dd, CUDD_GROUP_CHECK5);
    Cudd_SetRecomb(dd, -3);
    Cudd_SetSymmviolation(dd, 13);
    Cudd_SetArcviolation(dd, 14);
    Cudd_SetPopulationSize(dd, 16);
    Cudd_SetNumberXovers(dd, 17);
    Cudd_SetNextReordering(dd, 18);
    const char *expected = "**** CUDD modifiable parameters ****\n"
                           "Hard limit for cache size: 1000000\n"
                           "Cache hit threshold for resizing: 15%\n"
                           "Garbage collection enabled: no\n"
                           "Limit for fast unique table growth: 5000\n"
                           "Maximum number of variables sifted per reordering: 11\n"
                           "Maximum number of variable swaps per reordering: 12\n"
                           "Maximum growth while sifting a variable: 1.75\n"
                           "Dynamic reordering of BDDs enabled: yes\n"
                           "Default BDD reordering method: 5\n"
                           "Dynamic reordering of ZDDs enabled: no\n"
                           "Default ZDD reordering method: 1\n"
                           "Realignment of ZDDs to BDDs enabled: yes\n"
                           "Realignment of BDDs to ZDDs enabled: no\n"
                           "Dead nodes counted in triggering reordering: no\n"
                           "Group checking criterion: 5\n"
                           "Recombination threshold: -3\n"
                           "Symmetry violation threshold: 13\n"
                           "Arc violation threshold: 14\n"
                           "GA population size: 16\n"
                           "Number of crossovers for GA: 17\n"
                           "Next reordering threshold: 18\n"
                           "**** CUDD non-modifiable parameters ****\n";
    CHECK(strncmp(info(dd), expected, strlen(expected)) == 0);
    CHECK(Cudd_ReadSiftMaxVar(dd) == 11 && Cudd_ReadSiftMaxSwap(dd) == 12 && Cudd_ReadMaxGrowth(dd) == 1.75);
    CHECK(Cudd_ReadGroupcheck(dd) == CUDD_GROUP_CHECK5 && Cudd_ReadRecomb(dd) == -3 && Cudd_ReadSymmviolation(dd) == 13);
    CHECK(Cudd_ReadArcviolation(dd) == 14 && Cudd_ReadPopulationSize(dd) == 16 && Cudd_ReadNumberXovers(dd) == 17);

    Cudd_SetMaxGrowthAlternate(dd, 3);
    Cudd_SetOrderRandomization(dd, 7);
    Cudd_SetApplicationHook(dd, &expected);
    CHECK(Cudd_ReadMaxGrowthAlternate(dd) == 3 && Cudd_ReadOrderRandomization(dd) == 7 && Cudd_ReadReorderingCycle(dd) == 0);
    CHECK(Cudd_ReadApplicationHook(dd) == &expected && dd->hooks == &expected && Cudd_ReadMaxReorderings(dd) == UINT_MAX);
    CHECK(!Cudd_ReorderingStatusZdd(dd, NULL) && getSoftDataLimit() > 0);
    finish(dd);
}

static void counters_print_in_order_with_their_values(void) {
    DdManager *dd = Cudd_Init(16, 2, CUDD_UNIQUE_SLOTS, CUDD_CACHE_SLOTS, 0);
    DdNode *f = equal_bits(dd, 8, 0, 8);
    CHECK(Cudd_ReduceHeap(dd, CUDD_REORDER_SIFT, 0));
    Cudd_RecursiveDeref(dd, f);
    const struct {
        const char *label, *feature;
        double value;
    } rows[] = {
        {"Memory in use: ", NULL, (double)Cudd_ReadMemoryInUse(dd)},
        {"Peak number of nodes: ", NULL, (double)Cudd_ReadPeakNodeCount(dd)},
        {"Peak number of live nodes: ", NULL, Cudd_ReadPeakLiveNodeCount(dd)},
        {"Number of BDD variables: ", NULL, 16},
        {"Number of ZDD variables: ", NULL, 2},
        {"Number of cache entries: ", NULL, CUDD_CACHE_SLOTS},
        {"Number of cache look-ups: ", NULL, Cudd_ReadCacheLookUps(dd)},
        {"Number of cache hits: ", NULL, Cudd_ReadCacheHits(dd)},
        {"Number of cache insertions: ", NULL, dd->cacheinserts},
        {"Number of cache collisions: ", NULL, dd->cachecollisions},
        {"Number of cache deletions: ", NULL, dd->cacheinserts - dd->cachecollisions},
        {"Cache used slots = ", NULL, has_feature("cache-profile") ? NAN : 0},
        {"Soft limit for cache size: ", NULL, 4 * 19 * 256},
        {"Number of buckets in unique table: ", NULL, 19 * 256},
        {"Used buckets in unique table: ", NULL, 100 * Cudd_ReadUsedSlots(dd)},
        {"Unique lookups: ", "unique-profile", Cudd_ReadUniqueLookUps(dd)},
        {"Unique links: ", "unique-profile", Cudd_ReadUniqueLinks(dd)},
        {"Number of BDD and ADD nodes: ", NULL, 4 + 16 + 22},
        {"Number of ZDD nodes: ", NULL, 2},
        {"Number of dead BDD and ADD nodes: ", NULL, 22},
        {"Number of dead ZDD nodes: ", NULL, 0},
        {"Total number of nodes allocated: ", NULL, dd->allocated},
        {"Total number of nodes reclaimed: ", NULL, dd->reclaimed},
        {"Nodes freed: ", "stats", Cudd_ReadNodesFreed(dd)},
        {"Nodes dropped: ", "stats", Cudd_ReadNodesDropped(dd)},
        {"Number of recursive calls: ", "count", Cudd_ReadRecursiveCalls(dd)},
        {"Garbage collections so far: ", NULL, 1},
        {"Time for garbage collection: ", NULL, (double)Cudd_ReadGarbageCollectionTime(dd) / 1000},
        {"Reorderings so far: ", NULL, 1},
        {"Time for reordering: ", NULL, (double)Cudd_ReadReorderingTime(dd) / 1000},
        {"Node swaps in reordering: ", "count", Cudd_ReadSwapSteps(dd)},
    };
    const char *text = info(dd);
    CHECK((strstr(text, "Cache average accesses") != NULL) == has_feature("cache-profile"));
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        const char *line = strstr(text, rows[i].label);
        if (rows[i].feature && !has_feature(rows[i].feature)) {
            CHECK(line == NULL && rows[i].value == -1);
            continue;
        }
        CHECK(line != NULL && (!rows[i].feature || rows[i].value > 0));
        text = line + strlen(rows[i].label);
        CHECK(isnan(rows[i].value) || fabs(atof(text) - rows[i].value) < 0.006);
    }
    CHECK(Cudd_ReadPeakLiveNodeCount(dd) > 765 && Cudd_ExpectedUsedSlots(dd) == 44.0 / (19 * 256));
    CHECK(Cudd_PrintInfo(dd, stdin) == 0);
    finish(dd);
}

static void the_heap_profile_lists_levels(void) {
    DdManager *dd = start(4);
    DdNode *f = equal_bits(dd, 2, 0, 2);
    Cudd_SetStdout(dd, tmpfile());
    CHECK(cuddHeapProfile(dd));
    Cudd_PrintVersion(dd->out);
    CHECK(strcmp(strchr(text_of(dd->out), '\n'), "\n    0:     2 nodes\n    1:     3 nodes\n    2:     5 nodes\n"
                                                 "    3:     1 nodes\nconst:     4 nodes\n"
                                                 "Summary: 5 tables, 5 non-empty, largest: 2 (with 5 nodes)\n3.0.0\n") == 0);
    Cudd_SetStdout(dd, stdout);
    Cudd_RecursiveDeref(dd, f);
    finish(dd);
}

int main(void) {
    settings_print_as_they_were_set();
    counters_print_in_order_with_their_values();
    the_heap_profile_lists_levels();
    return 0;
}
