// What the C++ tests share.
#include <cstdio>
#include <cstdlib>
#include <unistd.h>

#include "cuddObj.hh"

#define CHECK(...) \
    ((__VA_ARGS__) ? (void)0 : (std::fprintf(stderr, "line %d failed: %s\n", __LINE__, #__VA_ARGS__), std::exit(2)))

// A method gives the node that its C function gives.
#define SAME(method, function) \
    do { \
        auto ofMethod = method; \
        CHECK(ofMethod.getNode() != nullptr && ofMethod.getNode() == (function)); \
    } while (0)

#define EQUAL(method, function) CHECK(static_cast<double>(method) == static_cast<double>(function))

// Both print the same, and not nothing.
#define PRINTS(method, function) \
    do { \
        std::string ofMethod = printed([&] { method; }); \
        CHECK(!ofMethod.empty() && ofMethod == printed([&] { function; })); \
    } while (0)

template <class Work> std::string thrown(Work work) {
    try {
        work();
    } catch (const std::exception &error) {
        return error.what();
    }
    return "";
}

// What `work` writes to the standard output.
template <class Work> std::string printed(Work work) {
    FILE *file = std::tmpfile();
    int usual = (std::fflush(stdout), dup(1));
    dup2(fileno(file), 1);
    work();
    std::cout.flush(), std::fflush(stdout);
    dup2(usual, 1), close(usual);
    std::string text;
    std::rewind(file);
    for (int c; (c = std::getc(file)) != EOF;) text += static_cast<char>(c);
    return std::fclose(file), text;
}

// A list of diagrams as a C array.
template <class T> std::vector<DdNode *> nodesOf(const std::vector<T> &list) {
    std::vector<DdNode *> nodes;
    for (const T &item : list) nodes.push_back(item.getNode());
    return nodes;
}
