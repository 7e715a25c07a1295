// Package enclose turns exact numbers into balls.
package enclose

import (
	"context"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
)

// Number returns a ball about x whose radius is below 2^-prec of |x|. It holds no
// other real root of the minimal polynomial of x.
func Number(ctx context.Context, x algebraic.Number, prec int) (ball.Real, error) {
	return realalgebraic.Root(x).Enclose(ctx, prec)
}
