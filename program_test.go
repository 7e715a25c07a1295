package pisot_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/pisot/pisot"
	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/poly"
)

func TestProgramLengthsInTheManual(t *testing.T) {
	page, err := os.ReadFile("docs/powers.md")
	if err != nil {
		t.Fatal(err)
	}
	pattern := regexp.MustCompile("(?m)^\\| \\d+ \\| `(.*)` \\| (\\d+) \\| [\\d.]+ \\| \\d+ \\| (\\d+) \\|")
	rows := pattern.FindAllStringSubmatch(strings.ReplaceAll(string(page), ",", ""), -1)
	if len(rows) == 0 {
		t.Fatal("the page has no table of lengths")
	}
	for _, row := range rows {
		a, err := notation.Number(t.Context(), row[1])
		if err != nil {
			t.Fatal(err)
		}
		for method, want := range map[pisot.Method]string{pisot.FastMethod: row[2], pisot.PaperMethod: row[3]} {
			program, err := pisot.Program(t.Context(), a, big.NewInt(1e18), pisot.ProgramOptions{Method: method})
			if err != nil || strconv.Itoa(program.Len()) != want {
				t.Errorf("%s, method %d: got %d steps, want %s (%v)", row[1], method, program.Len(), want, err)
			}
		}
	}
}

func TestProgramRefusesUnknownOptions(t *testing.T) {
	for _, options := range []pisot.ProgramOptions{{Method: 2}, {Rounding: 3}, {Rounding: -1}} {
		if _, err := pisot.Program(t.Context(), algebraic.Rational(big.NewRat(2, 1)), big.NewInt(5), options); !errors.Is(err, job.ErrInput) {
			t.Errorf("%+v: got %v", options, err)
		}
	}
}

func ExampleProgram() {
	ctx := context.Background()
	golden, err := algebraic.LargestRoot(ctx, poly.FromInt64(-1, -1, 1))
	if err != nil {
		panic(err)
	}
	program, err := pisot.Program(ctx, golden, big.NewInt(94), pisot.ProgramOptions{Rounding: pisot.Floor})
	if err != nil {
		panic(err)
	}
	fmt.Println(program.Run(ctx))
	fmt.Println(program.RunMod(ctx, big.NewInt(1000)))
	// Output:
	// 44140595050111976642 <nil>
	// 642 <nil>
}
