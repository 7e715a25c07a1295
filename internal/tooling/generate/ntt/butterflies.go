package main

import (
	"math/bits"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// direction is a network of butterflies with the bound that its cells keep.
// The network works in place on 2, 4 or 8 values. It asks once for the root of
// each block: node 1 is the whole, and nodes 2i and 2i+1 are the halves of node i.
type direction struct {
	name    string
	bound   float64
	network func(k *kernel, x []value, root func(node int) value)
}

var (
	forward = direction{"forward", forwardBound, (*kernel).split}
	inverse = direction{"inverse", inverseBound, (*kernel).join}
)

// split takes each pair (a, b) to (a + w·b, a − w·b), from the whole down. Only
// a grows. It is reduced one stage before the end where it stays unmultiplied to
// the end, and wherever else a bound calls for it.
func (k *kernel) split(x []value, root func(node int) value) {
	for half, node := len(x)/2, 1; half > 0; half /= 2 {
		for first := 0; first < len(x); first, node = first+2*half, node+1 {
			w := root(node)
			for i := first; i < first+half; i++ {
				a, b := x[i], k.mul(x[i+half], w)
				grown := a.bound + b.bound
				if half == 2 && i == first || grown*w.bound > productLimit || half == 1 && grown > forwardBound {
					a = k.reduce(a)
				}
				x[i], x[i+half] = k.add(a, b), k.sub(a, b)
			}
		}
	}
}

// join takes each pair (a, b) to (a + b, w·(a − b)), from the smallest blocks up.
func (k *kernel) join(x []value, root func(node int) value) {
	for half := 1; half < len(x); half *= 2 {
		for first := 0; first < len(x); first += 2 * half {
			w := root((len(x) + first) / (2 * half))
			for i := first; i < first+half; i++ {
				for _, j := range []int{i, i + half} {
					if (x[i].bound+x[i+half].bound)*w.bound > productLimit {
						x[j] = k.reduce(x[j])
					}
				}
				x[i], x[i+half] = k.add(x[i], x[i+half]), k.mul(k.sub(x[i], x[i+half]), w)
			}
		}
	}
	for i, v := range x {
		if v.bound > inverseBound {
			x[i] = k.reduce(v)
		}
	}
}

func (k *kernel) readAll(rows []operand.Mem, bound float64) []value {
	var x []value
	for _, row := range rows {
		x = append(x, k.read(row, bound))
	}
	return x
}

func (k *kernel) writeAll(rows []operand.Mem, x []value, bound float64) {
	for i, row := range rows {
		k.write(row, x[i], bound)
	}
}

// columns runs the network down each of width columns of the rows.
func (k *kernel) columns(way direction, rows, pointers []operand.Mem, width reg.Register, roots ...value) {
	k.sweep(width, pointers, func() {
		x := k.readAll(rows, way.bound)
		way.network(k, x, func(node int) value { return roots[node-1] })
		k.writeAll(rows, x, way.bound)
	})
}

func (s instructionSet) radix2(way direction) {
	k := s.begin(way.name+"2", "low, high []uint64, root uint64")
	rows := []operand.Mem{start("low"), start("high")}
	k.columns(way, rows, rows, length("low"), k.constant("root"))
	k.end()
}

func (s instructionSet) radix4(way direction) {
	k := s.begin(way.name+"4", "x []uint64, stride, width, blocks int, roots []uint64, first int")
	block, stride, first := start("x"), byteCount("stride"), byteCount("first")
	outer, inner := address(start("roots").Idx(first, 1)), address(start("roots").Idx(first, 2))
	k.repeat(integer("blocks"), 1, func() {
		low, high := address(block), address(block.Idx(stride, 2))
		rows := []operand.Mem{low, low.Idx(stride, 1), high, high.Idx(stride, 1)}
		k.columns(way, rows, []operand.Mem{low, high}, integer("width"),
			k.constantAt(outer), k.constantAt(inner), k.constantAt(inner.Offset(cellBytes)))
		build.LEAQ(block.Idx(stride, 4), block.Base)
		advance(outer, cellBytes)
		advance(inner, 2*cellBytes)
	})
	k.end()
}

// tail writes the stages that lie within a vector. A square of lanes vectors is
// transposed, so that each lane works on a block of its own, and stays so until
// the inverse transform.
func (s instructionSet) tail(way direction) {
	k := s.begin(way.name+"Tail", "x, roots []uint64, factors *[3]uint64")
	square, roots, factors := start("x"), start("roots"), operand.Mem{Base: integer("factors")}
	var rows []operand.Mem
	for i := range s.lanes {
		rows = append(rows, square.Offset(i*s.vectorBytes()))
	}
	root := func(node int) value {
		factor := k.constantAt(factors.Offset((bits.Len(uint(node)) - 1) * cellBytes))
		return k.mul(k.read(roots.Offset((node-1)*s.vectorBytes()), constantBound), factor)
	}
	k.repeat(length("x"), s.lanes*s.lanes, func() {
		if way.name == forward.name {
			x := k.transpose(k.readAll(rows, forwardBound))
			k.split(x, root)
			k.writeAll(rows, x, forwardBound)
		} else {
			x := k.readAll(rows, productBound)
			k.join(x, root)
			k.writeAll(rows, k.transpose(x), inverseBound)
		}
		advance(square, s.lanes*s.vectorBytes())
		advance(roots, (s.lanes-1)*s.vectorBytes())
	})
	k.end()
}

func (k *kernel) transpose(x []value) []value {
	for distance := 1; distance < k.lanes; distance *= 2 {
		for i := range x {
			if i&distance != 0 {
				continue
			}
			a, b, bound := x[i].reg, x[i+distance].reg, max(x[i].bound, x[i+distance].bound)
			even, odd := k.vector(), k.vector()
			switch {
			case distance == 1:
				build.VUNPCKLPD(b, a, even)
				build.VUNPCKHPD(b, a, odd)
			case k.lanes == 4:
				build.VPERM2F128(operand.U8(0x20), b, a, even)
				build.VPERM2F128(operand.U8(0x31), b, a, odd)
			default:
				build.VSHUFF64X2(operand.U8(0x88), b, a, even)
				build.VSHUFF64X2(operand.U8(0xdd), b, a, odd)
			}
			x[i], x[i+distance] = value{even, bound}, value{odd, bound}
		}
	}
	return x
}
