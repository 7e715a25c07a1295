package realalgebraic

// Holder lets algebraic.Number carry a Root that only this module can reach. The
// public type embeds it, and so gains two methods that no other module can name.
type Holder struct{ held Root }

func (h Holder) heldRoot() Root { return h.held }
func (h *Holder) hold(r Root)   { h.held = r }

// Of returns the Root inside an algebraic.Number.
func Of[N interface{ heldRoot() Root }](number N) Root { return number.heldRoot() }

// As returns r as an algebraic.Number, which is the only use of N.
func As[N interface{ heldRoot() Root }, P interface {
	*N
	hold(Root)
}](r Root) N {
	var number N
	P(&number).hold(r)
	return number
}
