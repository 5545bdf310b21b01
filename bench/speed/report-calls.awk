# Reads lines of a function, a size, and then check, calls, seconds and KiB for CUDD and for Rumen.

BEGIN {
    sizes = split("small medium large", size_name, " ")
    # So that a call which only repeats a cached result cannot lift a mean.
    cap = 20
}

{
    if (!($1 in is_known)) { is_known[$1]; order[++functions] = $1 }
    ratios[$1, $2] = ratios[$1, $2] " " $5 / at_least($9, 1e-5)
    if (NF != 10 || ($3 - $7) ^ 2 > (1e-8 * $3) ^ 2) wrong = wrong " " $1
}

END {
    print "\n| Function | Small | Medium | Large |\n|---|---|---|---|"
    for (i = 1; i <= functions; i++) {
        printf "| %s |", order[i]
        for (s = 1; s <= sizes; s++) {
            ratio = median(ratios[order[i], size_name[s]]) + 0
            printf " %.2f |", ratio
            logs[s] += log(ratio < cap ? ratio : cap); slower[s] += ratio < 1
            if (!(s in worst) || ratio < worst[s]) { worst[s] = ratio; worst_name[s] = order[i] }
        }
        print ""
    }
    print "\n| Size | Mean | Worst | Slower than CUDD |\n|---|---|---|---|"
    for (s = 1; functions && s <= sizes; s++) {
        printf "| %s | %.2f | %.2f, %s | %d of %d |\n", size_name[s], exp(logs[s] / functions), worst[s], worst_name[s], slower[s], functions
    }
    if (wrong) print "\nWrong results:" wrong
    exit wrong != "" || !functions
}
