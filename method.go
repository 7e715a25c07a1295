package pisot

// A Method chooses between the tuned way to do a job and that of Cheng and Zhuang,
// "On certain computations of Pisot numbers".
type Method int

// The methods. Both give proved results.
const (
	// FastMethod is the default.
	FastMethod Method = iota
	// PaperMethod follows the paper's algorithm as it is written.
	PaperMethod
)
