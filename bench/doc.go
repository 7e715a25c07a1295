// Command bench times pisot beside its peers in one run, and prints the ratios
// as a Markdown table with the versions of the peers.
//
//	go run ./bench [-run REGEXP] [-list] [-peers FOLDER] [-release COMMAND]
//
// It needs the peers that docs/benchmarks.md lists, and an idle machine. Each
// file registers comparisons. A comparison measures both sides through the rig,
// checks that they agree on the result, and reports rows with rig.ratio or
// rig.ceiling; rig.againstRelease compares with the last release. The
// peers' drivers lie in the folder peers.
package main
