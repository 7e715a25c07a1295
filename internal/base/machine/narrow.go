//go:build 386 || arm || mips || mipsle

package machine

// The arithmetic takes the words of a big.Int to have 64 bits. The compiler quotes
// this text in its error.
const _ int = "pisot needs a 64-bit system: 32-bit builds are not supported"
