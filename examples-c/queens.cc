// Counts the ways to place eight queens, with the C++ classes.
#include <cstdlib>
#include <iostream>

#include <cudd/cuddObj.hh>

int main() {
    const int n = 8;
    Cudd manager;
    BDD boards = manager.bddOne();
    for (int row = 0; row < n; row++) {
        BDD placed = manager.bddZero();
        for (int column = 0; column < n; column++) {
            BDD safe = manager.bddVar(row * n + column);
            for (int other = 0; other < (row + 1) * n; other++) {
                int down = row - other / n, across = std::abs(column - other % n);
                bool attacks = down == 0 ? across != 0 : across == 0 || across == down;
                if (attacks) safe &= !manager.bddVar(other);
            }
            placed |= safe;
        }
        boards &= placed;
    }
    std::cout << boards.CountMinterm(n * n) << " solutions in " << boards.nodeCount() << " nodes\n";
}
