#ifdef __cplusplus
extern "C" DdNode **Rumen_ReadNodeList(const DdSubtable *table);

/* Stands for CUDD's array of chains, which is made when it is read. A copy remembers the table that it came from. */
class RumenNodeList {
public:
    RumenNodeList() : word(0) {}
    RumenNodeList(const RumenNodeList &other) : word(other.table() | 1) {}
    RumenNodeList &operator=(const RumenNodeList &other) { return word = other.table() | 1, *this; }
    operator DdNode **() const { return Rumen_ReadNodeList(reinterpret_cast<const DdSubtable *>(table())); }

private:
    uintptr_t table() const { return word % 2 ? word - 1 : reinterpret_cast<uintptr_t>(this); }
    uintptr_t word;
};
#define RUMEN_LEVEL_ENTRIES RumenNodeList nodelist
#else
#define RUMEN_LEVEL_ENTRIES uint64_t *entries
#endif
