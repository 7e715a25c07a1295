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
	want := p.run("pisot list 2 3 --max-degree 8 --precision 40")
	merge := p.block("LC_ALL=C sort")
	if got := p.run(p.block("cat > shard.sh") + p.block("seq 8 | parallel") + merge + "cat list.txt"); got != want || want == "" {
		t.Errorf("the merged list has %d bytes, want %d", len(got), len(want))
	}
	if got := p.run("rm shard-5.txt list.txt\n(" + merge + ") || echo refused"); got != "refused\n" {
		t.Error("the merge passed without a shard")
	}
	// This is how Slurm starts a task of the array.
	if got := p.run("SLURM_ARRAY_TASK_ID=5 sh shard.sh\n" + merge + "cat list.txt"); got != want {
		t.Errorf("after rerunning a shard the list has %d bytes, want %d", len(got), len(want))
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
