package powersum

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/pisot/pisot/internal/listing/boyd"
	"github.com/pisot/pisot/internal/listing/listed"
	"github.com/pisot/pisot/internal/tooling/reference"
)

// Boyd's tree is exact throughout.
func TestPisotNumbersAgreeWithBoydsTree(t *testing.T) {
	for _, c := range []struct {
		low, high *big.Rat
		degree    int
	}{
		{big.NewRat(1, 1), big.NewRat(19, 10), 12},
		{big.NewRat(21, 10), big.NewRat(39, 10), 5},
		{big.NewRat(41, 10), big.NewRat(199, 10), 3},
	} {
		var got, want []string
		for _, x := range reference.Must(Search{Kind: listed.Pisot, Low: c.low, High: c.high, MaxDegree: c.degree, Shards: 1}.Run(t.Context())) {
			got = append(got, x.Poly.String())
		}
		for _, f := range reference.Must(boyd.Search{Low: c.low, High: c.high, MaxDegree: c.degree, Shards: 1}.Run(t.Context())) {
			want = append(want, f.String())
		}
		slices.Sort(got)
		slices.Sort(want)
		if !slices.Equal(got, want) {
			t.Errorf("%v: %d numbers, want %d", c, len(got), len(want))
		}
	}
}

// atEnds visits both ends τ of some pieces, from the widest that a plan makes. shift[k] is
// what the tree's cₖ exceeds the true one by.
func atEnds(t *testing.T, kind listed.Kind, degree int, visit func(p *piece, tau float64, shift []float64)) {
	t.Helper()
	form := reference.Must(newShape(t.Context(), kind, degree, 2))
	for _, start := range []*big.Rat{big.NewRat(21, 20), big.NewRat(13, 10), big.NewRat(2, 1)} {
		for _, share := range []int64{2, 64, 4096} {
			low := scaledFloor(start, form.places)
			width := new(big.Int).Quo(low, big.NewInt(share*int64(form.levels)))
			p := reference.Must(newPiece(t.Context(), form, low, width.Add(width, low)))
			ends := []float64{p.low.Float64(), p.high.Float64()}
			for _, tau := range ends {
				shift, centre := make([]float64, form.levels+1), (ends[0]+ends[1])/2
				for k := range shift {
					if shift[k] = math.Pow(tau, float64(k)) - math.Pow(centre, float64(k)); kind == listed.Salem {
						shift[k] += math.Pow(tau, -float64(k)) - math.Pow(centre, -float64(k))
					}
				}
				visit(p, tau, shift)
			}
		}
	}
}

// isPositive factors the symmetric matrix with this lower triangle, in place.
func isPositive(m [][]float64) bool {
	for k := range m {
		if m[k][k] <= 0 {
			return false
		}
		for i := k + 1; i < len(m); i++ {
			for j := k + 1; j <= i; j++ {
				m[i][j] -= m[i][k] * m[j][k] / m[k][k]
			}
		}
	}
	return true
}

func TestTheAllowanceCoversTheWholePiece(t *testing.T) {
	for _, kind := range []listed.Kind{listed.Pisot, listed.Salem} {
		for degree := 4; degree <= 12; degree += 2 {
			atEnds(t, kind, degree, func(p *piece, tau float64, shift []float64) {
				for parity := range 2 {
					var cos, sin [][]float64
					for i := parity; i <= p.levels; i += 2 {
						var cosRow, sinRow []float64
						for j, a := range p.allowance[i] {
							near, far := shift[i/2-j], shift[(i+parity)/2+j]
							cosRow, sinRow = append(cosRow, near+far+a.cos), append(sinRow, near-far+a.sin)
						}
						cos, sin = append(cos, cosRow), append(sin, sinRow)
					}
					if !isPositive(cos) || !isPositive(sin) {
						t.Errorf("%s of degree %d: the allowance is too small at %v", kind, degree, tau)
					}
				}
			})
		}
	}
}

// For Φ = x − 1, the true inequality has the constant log((τ − 1)²/τ) + t₀·c₀.
func TestTheResultantTestCoversTheWholePiece(t *testing.T) {
	atEnds(t, listed.Salem, 2*firstResultantLevels, func(p *piece, tau float64, shift []float64) {
		for k := 1; k <= p.levels; k++ {
			weights := p.resultant[k].weights[0]
			excess := p.resultant[k].constant[0] - math.Log((tau-1)*(tau-1)/tau) - weights[0]*float64(p.mass)
			for j, weight := range weights {
				excess += weight * shift[j]
			}
			if excess < 0 {
				t.Errorf("level %d at %v: the test is too strict by %g", k, tau, -excess)
			}
		}
	})
}
