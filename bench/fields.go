package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
)

func init() { register("fields", compareFields) }

// fieldsTable has the test fields of the LMFDB, PARI/GP, Hecke and SymPy. It lies beside the
// checkout; the coefficients are in its last column.
const fieldsTable = "../shared/data/fields.tsv"

// compareFields times the whole command, which also reads, proves irreducible, counts real
// roots and prints, against the calls of nfbasis alone.
func compareFields(r *rig) error {
	table, err := os.ReadFile(fieldsTable)
	if errors.Is(err, fs.ErrNotExist) {
		fmt.Fprintf(os.Stderr, "bench: fields is skipped, as %s is missing\n", fieldsTable)
		return nil
	} else if err != nil {
		return err
	}
	var lines []string
	for line := range strings.Lines(string(table)) {
		if cells := strings.Fields(line); len(cells) > 0 && line[0] != '#' {
			lines = append(lines, "Pol(["+cells[len(cells)-1]+"])\n")
		}
	}
	file := r.path("fields.txt")
	if err := os.WriteFile(file, []byte(strings.Join(lines, "")), 0o600); err != nil {
		return err
	}
	var discriminants []string
	theirs, err := fastest(func() (outcome, error) {
		run, err := r.gp(fmt.Sprintf("timebases(%q)", file), "fields.gp")
		if err != nil {
			return run, err
		}
		first, rest, _ := strings.Cut(run.stdout, "\n")
		discriminants = strings.Fields(rest)
		run.elapsed, err = milliseconds(first)
		return run, err
	})
	if err != nil {
		return err
	}
	ours, err := fastest(func() (outcome, error) { return r.pisot("field", "--json", "--threads", "1", "--file", file) })
	if err != nil {
		return err
	}
	if len(discriminants) != len(lines) {
		return fmt.Errorf("PARI gave %d discriminants for %d fields", len(discriminants), len(lines))
	}
	answers := json.NewDecoder(strings.NewReader(ours.stdout))
	for i, want := range discriminants {
		var got struct {
			Discriminant string
			Maximal      bool
		}
		if err := answers.Decode(&got); err != nil {
			return err
		}
		if got.Discriminant != want || !got.Maximal {
			return fmt.Errorf("field %d has the discriminant %s, but pisot gives %+v", i+1, want, got)
		}
	}
	r.ratio(fmt.Sprintf("`field --file`, %d fields of degree up to 90, one thread", len(lines)), ours.elapsed, "PARI, `nfbasis`", theirs.elapsed, 1.0/3)
	return nil
}
