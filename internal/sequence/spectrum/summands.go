package spectrum

// Summands returns the summands of f, with like ones collected.
func (f *Form) Summands() []Summand {
	var all []Summand
	for _, g := range f.families {
		all = append(all, g.summands...)
	}
	return all
}
