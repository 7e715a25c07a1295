package plot

import (
	"fmt"
	"math"
)

// An axis shows the values from low to high.
type axis struct {
	name      text
	low, high float64
	whole     bool // only integers are marked
	decades   bool // a value v stands for 10^v
	unmarked  bool
	// Ticks beyond these are left out, where the axis is broken.
	hideBelow, hideAbove *float64
}

func emptyAxis(name text) axis { return axis{name: name, low: math.Inf(1), high: math.Inf(-1)} }

func (a *axis) include(v float64) { a.low, a.high = min(a.low, v), max(a.high, v) }

func (a *axis) span() float64 { return a.high - a.low }

func (a *axis) stretch(factor float64) {
	middle, half := (a.low+a.high)/2, a.span()/2*factor
	a.low, a.high = middle-half, middle+half
}

type tick struct {
	value float64
	text  text
}

// ticks returns round values, about count of them.
func (a *axis) ticks(count float64) (ticks []tick) {
	if a.unmarked {
		return nil
	}
	rough := a.span() / max(count, 2)
	step := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, factor := range []float64{2, 2.5, 2} {
		if step*math.Sqrt(factor) >= rough {
			break
		}
		step *= factor
	}
	if a.whole {
		step = max(step, 1)
	}
	for i := int(math.Ceil(a.low / step)); float64(i)*step <= a.high; i++ {
		value := float64(i) * step
		source := rounded(value, 6)
		if a.decades && i == 0 {
			source = "1"
		} else if a.decades {
			source = fmt.Sprintf("10^{%.0f}", value)
		}
		if (a.hideBelow == nil || value >= *a.hideBelow) && (a.hideAbove == nil || value <= *a.hideAbove) {
			ticks = append(ticks, tick{value, formula(source)})
		}
	}
	return ticks
}
