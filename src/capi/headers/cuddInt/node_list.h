#ifdef __cplusplus
extern "C" DdNode **Rumen_ReadNodeList(const DdSubtable *table);

/* The type of `table->nodelist` in C++. Levels keep no chains of nodes, so converting this to an array builds them,
 * with Rumen_ReadNodeList. A copy remembers the table that it came from. */
class RumenNodeList {
public:
    RumenNodeList() : word(0) {}
    RumenNodeList(const RumenNodeList &other) : word(other.table() | 1) {}
    RumenNodeList &operator=(const RumenNodeList &other) { return word = other.table() | 1, *this; }
    operator DdNode **() const { return Rumen_ReadNodeList(reinterpret_cast<const DdSubtable *>(table())); }

private:
    /* The original is the first field of its table. A copy holds the table's address, with the low bit set. */
    uintptr_t table() const { return word % 2 ? word - 1 : reinterpret_cast<uintptr_t>(this); }
    uintptr_t word;
};
#define RUMEN_LEVEL_ENTRIES RumenNodeList nodelist
#else
/* In C the field is private: call Rumen_ReadNodeList(table) in place of `table->nodelist`. */
#define RUMEN_LEVEL_ENTRIES uint64_t *entries
#endif
