package everyterm

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/pisot/pisot/internal/base/fault"
)

// The proofs in words.

const (
	// mostListed is the number of classes, primes or zeros that are named one by one.
	mostListed = 8
	// longestShown is the length of a number or a polynomial that is spelled out.
	longestShown = 60
	rootDigits   = 12
)

// Brief spells an integer, or its ends if it is long.
func Brief(n *big.Int) string {
	text := n.String()
	if len(text) > longestShown {
		return fmt.Sprintf("%s...%s (%d digits)", text[:20], text[len(text)-20:], len(strings.TrimPrefix(text, "-")))
	}
	return text
}

// String names the indices of the class.
func (c *Class) String() string {
	switch {
	case c.Step == 1:
		return fmt.Sprintf("n >= %d", c.Start)
	case c.Step == -1:
		return fmt.Sprintf("n <= %d", c.Start)
	case c.Start == 0:
		return fmt.Sprintf("n = %dk", c.Step)
	}
	return fmt.Sprintf("n = %d%+dk", c.Start, c.Step)
}

// blame names the class in an obstacle, and says why it has no dominant root.
func (c *Class) blame(err error) error {
	if !OutOfReach(err) {
		return err
	}
	text := Reason(err)
	if c.obstacle != nil && !strings.HasPrefix(text, Reason(c.obstacle)) {
		text = Reason(c.obstacle) + ", and " + text
	}
	return fault.Undecided("for %v %s", c, text)
}

// root describes the dominant root, which is a power of one of the whole sequence.
func (c *Class) root() string {
	d := c.Dominant
	text, ok := d.Root.Decimal(rootDigits)
	if !ok {
		text = "about " + d.Root.UpperDecimal(rootDigits)
	}
	switch polynomial := d.Minimal.String(); {
	case len(polynomial) > longestShown:
		text += fmt.Sprintf(" of degree %d", d.Minimal.Degree())
	case d.Minimal.Degree() == 1:
		text = new(big.Rat).SetFrac(new(big.Int).Neg(d.Minimal[0]), d.Minimal[1]).RatString()
	default:
		text += " of " + polynomial
	}
	if d.Multiplicity > 1 {
		text += fmt.Sprintf(", of multiplicity %d,", d.Multiplicity)
	}
	return text
}

// argument says what is proved about a class that is not split.
func (c *Class) argument() string {
	switch proof := c.Skolem.Proof; {
	case c.Vanishes():
		return "every term is 0"
	case proof.Prime != 0:
		var zeros []string
		for _, k := range proof.Zeros {
			zeros = append(zeros, c.index(big.NewInt(k)).String())
		}
		text := fmt.Sprintf("modulo %d the zeros have the period %d, and the %[1]d-adic series leave ", proof.Prime, proof.Period*max(c.Step, -c.Step))
		if degree := c.Factor.Degree(); degree > 0 {
			text = fmt.Sprintf("a polynomial factor of degree %d is solved exactly; without it, %s", degree, text)
		}
		if zeros == nil {
			return text + "no zero (Strassman)"
		}
		return text + "no zero but n = " + list(zeros) + " (Strassman)"
	case c.Dominant == nil:
		return Reason(c.obstacle)
	}
	sign := map[int]string{1: "positive", -1: "negative"}[c.Dominant.Sign]
	if c.Dominant.Threshold.Sign() == 0 {
		return fmt.Sprintf("the root %s dominates, and makes every term %s", c.root(), sign)
	}
	return fmt.Sprintf("the root %s dominates, and makes the terms %s from n = %s on", c.root(), sign, Brief(c.index(c.Dominant.Threshold)))
}

func list(items []string) string {
	if len(items) > mostListed {
		return strings.Join(items[:mostListed], ", ") + ", ..."
	}
	return strings.Join(items, ", ")
}

// arguments gives a line to each class, or to each kind of class if they are many.
func (c *Class) arguments() []string {
	var lines []string
	leaves := c.leaves()
	if len(leaves) <= mostListed {
		for _, leaf := range leaves {
			lines = append(lines, leaf.String()+": "+leaf.argument())
		}
		return lines
	}
	var vanishing, dominated, open int
	var primes, steps []string
	latest := new(big.Int)
	for _, leaf := range leaves {
		if step := strconv.FormatInt(max(leaf.Step, -leaf.Step), 10); !slices.Contains(steps, step) {
			steps = append(steps, step)
		}
		switch {
		case leaf.Vanishes():
			vanishing++
		case leaf.Skolem.Prime != 0:
			primes = append(primes, strconv.FormatInt(leaf.Skolem.Prime, 10))
		case leaf.Dominant == nil:
			open++
		default:
			if n := leaf.index(leaf.Dominant.Threshold); dominated == 0 || n.Cmp(latest) == int(c.Step) {
				latest = n
			}
			dominated++
		}
	}
	lines = []string{fmt.Sprintf("%v falls into %d classes modulo %s", c, len(leaves), list(steps))}
	add := func(count int, text string) {
		if count > 0 {
			lines = append(lines, fmt.Sprintf("in %d of them %s", count, text))
		}
	}
	add(vanishing, "every term is 0")
	add(dominated, "a dominant root fixes the sign, from n = "+Brief(latest)+" at the latest")
	add(len(primes), "p-adic series leave no other zero (Strassman), for p = "+list(primes))
	add(open, "no root dominates")
	return lines
}

// Argument gives the proof in a few lines.
func (s *Signs) Argument() []string {
	var lines []string
	if s.Classes != nil {
		lines = s.Classes.arguments()
	}
	if s.Dip != nil {
		lines = append(lines, fmt.Sprintf("for %v the leading roots turn, so infinitely many terms are negative", s.Endless))
	}
	if s.HoldsFrom == nil && s.HoldsBelow != nil {
		if s.HoldsBelow.Cmp(big.NewInt(s.Offset)) > 0 {
			lines = append(lines, "the terms before n = "+Brief(s.HoldsBelow)+" are checked, exactly or by enclosures")
		}
		return lines
	}
	return append(lines, remainder(s.Sequence.Head(), s.Classes)...)
}

// remainder tells how the terms that the classes leave open are settled, if any are.
func remainder(head int, sides ...*Class) []string {
	for _, side := range sides {
		if side != nil && (head > 0 || slices.ContainsFunc(side.leaves(), func(c *Class) bool { return c.Dominant != nil && c.Dominant.Threshold.Sign() > 0 })) {
			return []string{"the earlier terms are checked, exactly or by enclosures"}
		}
	}
	return nil
}

// Argument gives the proof in a few lines.
func (z *Zeros) Argument() []string {
	lines := z.Forward.arguments()
	if z.Backward != nil {
		lines = append(lines, z.Backward.arguments()...)
	}
	return append(lines, remainder(z.Sequence.Head(), z.Forward, z.Backward)...)
}

// checked describes the indices among which all zeros are known.
func (z *Zeros) checked() string {
	text := "n"
	if z.Above != nil {
		text = Brief(z.Above) + " < " + text
	}
	if z.Below != nil {
		text += " < " + Brief(z.Below)
	}
	return text
}
