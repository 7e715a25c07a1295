package slp_test

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/pisot/pisot/slp"
)

func ExampleNew() {
	program, err := slp.New(
		slp.Step{Op: slp.Add, Left: 0, Right: 0},
		slp.Step{Op: slp.Mul, Left: 1, Right: 1},
		slp.Step{Op: slp.Sub, Left: 2, Right: 0},
	)
	if err != nil {
		panic(err)
	}
	fmt.Print(program)
	// Output:
	// slp 1
	// v0 = 1
	// v1 = v0 + v0
	// v2 = v1 * v1
	// v3 = v2 - v0
	// return v3
}

func ExampleRead() {
	_, err := slp.Read(context.Background(), strings.NewReader("v1 = 1 + 1\nv2 = v1 * v3\n"))
	fmt.Println(err)
	// Output: line 2: v2 uses v3, which is not defined before it
}

func ExampleProgram_Run() {
	ctx := context.Background()
	program, err := slp.Read(ctx, strings.NewReader(`{"steps":[["+",0,0],["*",1,1],["*",2,2],["+",3,0]]}`))
	if err != nil {
		panic(err)
	}
	fmt.Println(program.Run(ctx))
	// Output: 17 <nil>
}

// The Fermat number 2^(2^73) + 1 is far too long to write, but a divisor is easy to check.
func ExampleProgram_RunMod() {
	steps := []slp.Step{{Op: slp.Add}}
	for k := 1; k <= 73; k++ {
		steps = append(steps, slp.Step{Op: slp.Mul, Left: k, Right: k})
	}
	program, err := slp.New(append(steps, slp.Step{Op: slp.Add, Left: len(steps)})...)
	if err != nil {
		panic(err)
	}
	divisor := new(big.Int).Lsh(big.NewInt(5), 75)
	fmt.Println(program.RunMod(context.Background(), divisor.Add(divisor, big.NewInt(1))))
	// Output: 0 <nil>
}
