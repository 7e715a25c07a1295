package plot

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/beta"
	"github.com/pisot/pisot/internal/base/fault"
)

// A numeration writes the points of a tile as strings of digits, which are the
// paths in a graph. The state in which a path ends names its subtile. A long random
// path, with the odds that a random real number gives its digits, covers every
// subtile evenly.
type numeration interface {
	// step takes the edge from a state that a number in [0, 1) picks.
	step(state int, random float64) (digit vector3, next int)
}

// The numeration of a number β has the greedy expansions without a fractional
// part, the β-integers. The states are the numbers Tʲ(1) of Parry's automaton, and
// the last state is the gap to the next β-integer.

// An automaton accepts the β-integers. In state j the digits below largest[j]
// lead to state 0, and that digit to the next state, which after the last is loop.
type automaton struct {
	largest []float64
	reach   []float64 // β·Tʲ(1)
	loop    int
	one     vector3 // the image of the digit 1
}

func newAutomaton(ctx context.Context, base algebraic.Number, value float64, one vector3) (automaton, error) {
	expansion, err := beta.One(ctx, base)
	if err != nil {
		return automaton{}, err
	}
	cycle, err := expansion.Cycle(ctx, maxSubtiles)
	if err != nil {
		return automaton{}, fmt.Errorf("the tile has too many subtiles: %w", err)
	}
	states := int(cycle.Preperiod + cycle.Period)
	m := automaton{reach: make([]float64, states+1), loop: int(cycle.Preperiod), one: one}
	for digit, err := range expansion.Digits(ctx) {
		if err != nil {
			return automaton{}, err
		}
		if m.largest = append(m.largest, float64(digit.Int64())); len(m.largest) == states {
			break
		}
	}
	// A finite expansion loops to the extra state, whose reach stays 0, so that no
	// path gets there. Otherwise every pass divides the error by β or more.
	for range int(doubleBits/math.Log2(value))/max(int(cycle.Period), 1) + 2 {
		for j := states - 1; j >= 0; j-- {
			m.reach[j] = m.largest[j] + m.reach[m.next(j)]/value
		}
	}
	return m, nil
}

func (m automaton) next(state int) int {
	if state+1 < len(m.largest) {
		return state + 1
	}
	return m.loop
}

func (m automaton) step(state int, random float64) (vector3, int) {
	digit, next := math.Floor(random*m.reach[state]), 0
	if digit >= m.largest[state] {
		next = m.next(state)
	}
	return vector3{digit * m.one.x, digit * m.one.y, complex(digit, 0)}, next
}

// The numeration of a substitution is that of Dumont and Thomas. Its states are the
// letters. Each way to write the image of a as p·b·s is an edge from a to b, whose
// digit is the sum of the lengths of the letters in the prefix p. The lengths are
// an eigenvector of the incidence matrix, so each conjugate of β has its own.

// prefixGraph lists the edges from each letter.
type prefixGraph [][]prefixEdge

type prefixEdge struct {
	digit vector3
	next  int
	end   float64 // the share of the image's length up to the end of that letter
}

func (g prefixGraph) step(state int, random float64) (vector3, int) {
	edges := g[state]
	low, high := 0, len(edges)-1
	for low < high {
		if middle := (low + high) / 2; random < edges[middle].end {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return edges[low].digit, edges[low].next
}

func newPrefixGraph(images [][]int, value float64, e embedding) prefixGraph {
	lengths := eigenvector(images, complex(value, 0))
	first, second, third := eigenvector(images, e.first), eigenvector(images, e.second), eigenvector(images, e.depth)
	g := make(prefixGraph, len(images))
	for a, image := range images {
		var prefix vector3
		length := 0.0
		for _, b := range image {
			length += real(lengths[b])
			g[a] = append(g[a], prefixEdge{prefix, b, length / (value * real(lengths[a]))})
			prefix.x, prefix.depth = prefix.x+real(first[b]), prefix.depth+third[b]
			prefix.y += imag(first[b]) + real(second[b])
		}
	}
	return g
}

// eigenvector returns lengths for the letters, the first being 1, under which each
// image is z times as long as its letter; or zeros where z is 0. For the largest
// eigenvalue of an irreducible matrix the other letters' equations have one
// solution (Perron and Frobenius), and so they have for its conjugates.
func eigenvector(images [][]int, z complex128) []complex128 {
	n := len(images)
	lengths := make([]complex128, n)
	if z == 0 {
		return lengths
	}
	rows := make([][]complex128, n)
	for a := range rows {
		rows[a] = make([]complex128, n)
		rows[a][a] = -z
		for _, b := range images[a] {
			rows[a][b]++
		}
	}
	for k := 1; k < n; k++ {
		for a := k + 1; a < n; a++ {
			if cmplx.Abs(rows[a][k]) > cmplx.Abs(rows[k][k]) {
				rows[a], rows[k] = rows[k], rows[a]
			}
		}
		for a := 1; a < n; a++ {
			if factor := rows[a][k] / rows[k][k]; a != k && factor != 0 {
				for b := range n {
					rows[a][b] -= factor * rows[k][b]
				}
			}
		}
	}
	lengths[0] = 1
	for a := 1; a < n; a++ {
		lengths[a] = -rows[a][0] / rows[a][a]
	}
	return lengths
}

// checkConnected refuses a substitution in which some letter never leads to another.
func (s Substitution) checkConnected() error {
	for a := range s.Images {
		reached := make([]bool, len(s.Images))
		for pending := []int{a}; len(pending) > 0; pending = pending[1:] {
			for _, b := range s.Images[pending[0]] {
				if !reached[b] {
					reached[b], pending = true, append(pending, b)
				}
			}
		}
		if b := slices.Index(reached, false); b >= 0 {
			return fault.Input("a tile needs a primitive substitution, and %s never occurs in the images of %s", s.Letters[b], s.Letters[a])
		}
	}
	return nil
}
