# Reads the output of `gcov -t`, and prints the line coverage of each folder of src and of all of it.
# A line of a header counts once, and is covered if any file that includes it ran it.
BEGIN { FS = ":" }
$2 + 0 == 0 && $3 == "Source" { file = $4 }
file ~ /^src\// && $1 ~ /[0-9#]/ && $2 + 0 > 0 { covered[file, $2 + 0] += $1 ~ /[0-9]/ }
END {
    for (key in covered) {
        split(key, parts, "/")
        lines[parts[2]]++
        hit[parts[2]] += covered[key] > 0
        all++
        allHit += covered[key] > 0
    }
    for (folder in lines)
        printf "src/%-10s %5d of %5d lines  %5.1f%%\n", folder, hit[folder], lines[folder], 100 * hit[folder] / lines[folder] | "sort"
    close("sort")
    printf "%-14s %5d of %5d lines  %5.1f%%\n", "src", allHit, all, 100 * allHit / all
    exit 100 * allHit / all < least
}
