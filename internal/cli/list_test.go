package cli

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
)

// listPage runs the shell blocks of docs/list.md in a scratch folder, where
// TestMain has put pisot on the path.
type listPage struct {
	*testing.T
	text, folder string
}

func openListPage(t *testing.T) listPage {
	reference.Program(t, "sh")
	text, err := os.ReadFile(filepath.Join(reference.Root(t), "docs", "list.md"))
	if err != nil {
		t.Fatal(err)
	}
	return listPage{t, string(text), t.TempDir()}
}

// block returns the shell block that starts with the given words.
func (p listPage) block(start string) string {
	p.Helper()
	match := regexp.MustCompile("(?s)```sh\n(" + regexp.QuoteMeta(start) + ".*?)```").FindStringSubmatch(p.text)
	if match == nil {
		p.Fatalf("the page has no block %q", start)
	}
	return match[1]
}

func (p listPage) run(script string) string {
	p.Helper()
	var messages strings.Builder
	cmd := exec.Command("sh", "-ec", script)
	cmd.Dir, cmd.Stderr, cmd.Env = p.folder, &messages, append(os.Environ(), "HOME="+p.folder)
	output, err := cmd.Output()
	if err != nil {
		p.Fatalf("%s: %v\n%s", script, err, &messages)
	}
	return string(output)
}

func TestShardRecipes(t *testing.T) {
	reference.Program(t, "parallel")
	p := openListPage(t)
	run := p.block("seq 8 | parallel")
	merge := p.block("cat shard-*.txt") + "cat list.txt\n"
	want := p.run("pisot list 2 3 --max-degree 8")
	if got := p.run(p.block("echo 2 3") + run + merge); got != want || want == "" {
		t.Errorf("the merged list has %d bytes, want %d", len(got), len(want))
	}
	for damage, cause := range map[string]string{
		"rm shard-5.txt":                           "shard 5/8 is missing",
		"sed -i.old '$d' shard-5.txt":              "shard 5/8 is cut short",
		"sed -i.old '$d' shard-8.txt":              "shard 8/8 is cut short",
		"sed -i.old 3d shard-5.txt":                "shard 5/8 is cut short, or has lost",
		"sed -i.old 1d shard-5.txt":                "expected the label",
		"sed -i.old '3s/$/0000/' shard-5.txt":      "no number of the kind pisot",
		"cp shard-4.txt shard-5.txt":               "shard 4/8 is given twice",
		"sed -i.old 's|5/8|5/9|' shard-5.txt":      "not one of 8",
		"sed -i.old 's/plan /plan 9/' shard-5.txt": "the search is for",
	} {
		if got := p.run(damage + "\n(set -e; " + merge + ") 2>&1 | cat"); !strings.Contains(got, cause) || strings.Contains(got, "x^") {
			t.Errorf("after %s: %.200s", damage, got)
		}
		// This is how Slurm starts a task of the array.
		if got := p.run("for i in 5 8; do SLURM_ARRAY_TASK_ID=$i sh shard.sh; done\n" + merge); got != want {
			t.Errorf("after %s and a rerun the list has %d bytes, want %d", damage, len(got), len(want))
		}
	}
	edited := "1 3 --kind perron --max-degree 3"
	if got := p.run("echo " + edited + " > search\n(set -e; " + merge + ") 2>&1 | cat"); !strings.Contains(got, "the search is for the perron") {
		t.Errorf("old shards were merged for a new search: %.200s", got)
	}
	if got, want := p.run(run+merge), p.run("pisot list "+edited); got != want {
		t.Errorf("after an edit the list has %d bytes, want %d", len(got), len(want))
	}
}

func TestShardsMergeInJSONAndAtAnyPrecision(t *testing.T) {
	p := openListPage(t)
	const search = " --kind salem --max-degree 8"
	got := p.run("pisot list 1 2 --label --shard 1/2 --json" + search + " > a; pisot list 1.0 4/2 --label --shard 2/2 --precision 1" + search +
		" > b; pisot list 1 2 --merge b --merge a" + search)
	if want := p.run("pisot list 1 2" + search); got != want || want == "" {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestCountsByDegree(t *testing.T) {
	p := openListPage(t)
	counts := []string{"0"} // at degree 1
	for line := range strings.Lines(p.run(p.block("pisot list 1 2"))) {
		counts = append(counts, strings.Fields(line)[0])
	}
	if len(counts) != 60 {
		t.Fatalf("%d degrees have numbers", len(counts)-1)
	}
	for tens := 0; tens < len(counts); tens += 10 {
		if row := fmt.Sprintf("| %d | %s |", tens, strings.Join(counts[tens:tens+10], " | ")); !strings.Contains(p.text, row) {
			t.Errorf("the page lacks the row %s", row)
		}
	}
}
