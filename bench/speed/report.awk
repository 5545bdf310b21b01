# Turns the lines of `run` into Markdown tables, and into an SVG chart in the file that `chart` names.
# Fails if a result differs from CUDD's, or between thread counts.

function mean(group, column) { return exp(logs[group, column] / members[group]) }

function draw(    i, side, y, value) {
    print "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 640 " 50 + 44 * groups "\" font-family=\"sans-serif\" font-size=\"13\">" >chart
    print "<title>Speed-up over CUDD 3.0.0</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>" >chart
    print "<rect x=\"200\" y=\"10\" width=\"12\" height=\"12\" fill=\"#9ecae1\"/><text x=\"218\" y=\"21\">One thread</text>" >chart
    print "<rect x=\"320\" y=\"10\" width=\"12\" height=\"12\" fill=\"#2171b5\"/><text x=\"338\" y=\"21\">Two threads</text>" >chart
    for (i = 1; i <= groups; i++) for (side = 1; side <= 2; side++) widest = at_least(mean(group_name[i], side), widest)
    for (i = 1; i <= groups; i++) {
        printf "<text x=\"80\" y=\"%d\" text-anchor=\"end\">%s</text>\n", 44 * i + 12, group_name[i] >chart
        for (side = 1; side <= 2; side++) {
            value = mean(group_name[i], side); y = 44 * i + 17 * side - 26
            printf "<rect x=\"90\" y=\"%d\" width=\"%.0f\" height=\"16\" fill=\"%s\"/>", y, 490 * value / widest, side == 1 ? "#9ecae1" : "#2171b5" >chart
            printf "<text x=\"%.0f\" y=\"%d\">%.1f×</text>\n", 96 + 490 * value / widest, y + 13, value >chart
        }
    }
    printf "<path d=\"M%.0f 28V%d\" stroke=\"black\" stroke-dasharray=\"3\"/>", 90 + 490 / widest, 44 * groups + 32 >chart
    printf "<text x=\"%.0f\" y=\"%d\" text-anchor=\"middle\">CUDD</text>\n</svg>\n", 90 + 490 / widest, 44 * groups + 45 >chart
}

{
    name = $2 " " $3
    if (!(name in group_of)) { group_of[name] = $1; order[++workloads] = name }
    check[name, $4] = $5; nodes[name, $4] = $6
    seconds[name, $4] = seconds[name, $4] " " $7; memory[name, $4] = memory[name, $4] " " $8
}

END {
    print "| Group | Workload | CUDD, s | One thread | Two threads | Nodes | Memory |\n|---|---|---|---|---|---|---|"
    for (i = 1; i <= workloads; i++) {
        name = order[i]; group = group_of[name]; theirs = median(seconds[name, "cudd"])
        for (side = 1; side <= 2; side++) ratio[side] = theirs / at_least(median(seconds[name, side]), 1e-4)
        ratio[3] = at_least(nodes[name, 2], 1) / at_least(nodes[name, "cudd"], 1)
        ratio[4] = median(memory[name, 2]) / median(memory[name, "cudd"])
        printf "| %s | %s | %.2f | %.1f | %.1f | %.2f | %.2f |\n", group, name, theirs, ratio[1], ratio[2], ratio[3], ratio[4]
        if (!members[group]++) group_name[++groups] = group
        if (!(group in worst) || ratio[2] < worst[group]) worst[group] = ratio[2]
        for (column = 1; column <= 4; column++) logs[group, column] += log(ratio[column])
        is_close = (check[name, 1] - check[name, "cudd"]) ^ 2 <= (1e-7 * check[name, "cudd"]) ^ 2
        if (!is_close || check[name, 1] != check[name, 2] || nodes[name, 1] != nodes[name, 2]) wrong = wrong " " name
    }
    print "\n| Group | One thread | Two threads | Worst | Nodes | Memory |\n|---|---|---|---|---|---|"
    for (i = 1; i <= groups; i++) {
        group = group_name[i]
        printf "| %s | %.2f | %.2f | %.2f | %.2f | %.2f |\n", group, mean(group, 1), mean(group, 2), worst[group], mean(group, 3), mean(group, 4)
    }
    if (chart && groups) draw()
    if (wrong) print "\nWrong results:" wrong
    exit wrong != "" || !groups
}
