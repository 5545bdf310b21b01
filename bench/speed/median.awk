# What the reports share. A list is numbers with spaces between them.

function median(list,    values, n, i, j, swap) {
    n = split(list, values, " ")
    for (i = 2; i <= n; i++) {
        for (j = i; j > 1 && values[j] + 0 < values[j - 1] + 0; j--) {
            swap = values[j]; values[j] = values[j - 1]; values[j - 1] = swap
        }
    }
    return values[int((n + 1) / 2)]
}

function at_least(value, floor) { return value < floor ? floor : value }
