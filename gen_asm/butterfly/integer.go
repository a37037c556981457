package butterfly

import "github.com/numtower/numtower/gen_asm/arm"

// integers is the arm64 arithmetic, on one lane at a time. It follows the twins step for step, and they give the bounds.
type integers struct {
	*arm.Func
	p arm.Reg
}

// A scalarTwiddle is one lane of a twiddle.
type scalarTwiddle struct{ factor, quotient arm.Reg }

const (
	pointShift      = 6 // log₂ pointBytes
	differenceShift = 7
)

// repeat runs body count times, and frees the registers that it takes.
func repeat(f *arm.Func, count arm.Reg, body func()) { f.Repeat(count, func() { f.Scope(body) }) }

// eachLane runs body for each prime, moving c and the other pointers on by a word each time.
func eachLane(f *arm.Func, c arm.Reg, pointers []arm.Reg, body func(n integers)) {
	repeat(f, f.Copy(arm.Imm(lanes)), func() {
		body(integers{f, f.Copy(arm.Word(c, primeRow*lanes))})
		for _, pointer := range append(pointers, c) {
			f.Advance(1, pointer)
		}
	})
}

func shifted(f *arm.Func, opcode string, r arm.Reg, n int64) arm.Reg {
	f.Op(opcode, arm.Imm(n), r)
	return r
}

func (n integers) twiddle(w arm.Reg, i int) scalarTwiddle {
	return scalarTwiddle{n.Copy(arm.Word(w, 2*i*lanes)), n.Copy(arm.Word(w, (2*i+1)*lanes))}
}

// mul sets y to Shoup's product of y and w.
func (n integers) mul(y arm.Reg, w scalarTwiddle) {
	n.Scope(func() {
		q := n.Reg()
		n.Op("UMULH", w.quotient, y, q)
		n.Op("MUL", w.factor, y)
		n.Op("MSUB", n.p, y, q, y)
	})
}

func (n integers) butterfly(d direction, x, y arm.Reg, w scalarTwiddle, reduce bool) {
	n.Scope(func() {
		t := n.Reg()
		if d == forward {
			n.Comment("x, y = x + w·y, x - w·y")
			n.mul(y, w)
			n.Op("ADD", arm.Shl(n.p, 1), x, t)
		} else {
			n.Comment("x, y = x + y, (x - y)·w")
			n.Op("ADD", arm.Shl(n.p, differenceShift), x, t)
		}
		n.Op("ADD", y, x)
		n.Op("SUB", y, t, y)
		if d == inverse {
			if n.mul(y, w); reduce {
				n.Op("LSR", arm.Imm(primeBits), x, t)
				n.Op("MSUB", n.p, x, t, x)
			}
		}
	})
}

// addProduct adds x·y to high·B + low.
func addProduct(f *arm.Func, high, low, x, y arm.Reg) {
	f.Scope(func() {
		h, l := f.Reg(), f.Reg()
		f.Op("MUL", x, y, l)
		f.Op("UMULH", x, y, h)
		f.Op("ADDS", l, low)
		f.Op("ADC", h, high)
	})
}

// divideByRadix sets high to (high·B + low)/B mod p.
func (n integers) divideByRadix(high, low, inverse arm.Reg) {
	n.Op("MUL", inverse, low)
	n.Op("UMULH", n.p, low)
	n.Op("ADD", n.p, high)
	n.Op("SUB", low, high)
}

func (d direction) radix2ARM64(f *arm.Func) {
	xs, ys, w := f.Base("x"), f.Base("y"), f.Base("w")
	eachLane(f, f.Base("c"), []arm.Reg{xs, ys, w}, func(n integers) {
		x, y, t := f.Copy(xs), f.Copy(ys), n.twiddle(w, 0)
		repeat(f, shifted(f, "LSR", f.Len("x"), 3), func() {
			a, b := f.Copy(arm.Word(x, 0)), f.Copy(arm.Word(y, 0))
			n.butterfly(d, a, b, t, true)
			f.Op("MOVD.P", a, arm.Word(x, lanes))
			f.Op("MOVD.P", b, arm.Word(y, lanes))
		})
	})
	f.Ret()
}

// radix4ARM64 takes a few columns at a time, so that their lines stay in the cache from one lane to the next.
func (d direction) radix4ARM64(f *arm.Func) {
	const columnsAtOnce = 16
	block, outer, inner, stride := f.Base("x"), f.Base("outer"), f.Base("inner"), shifted(f, "LSL", f.Arg("stride"), pointShift)
	repeat(f, shifted(f, "LSR", f.Len("outer"), 4), func() {
		first, left, top := f.Copy(block), f.Arg("columns"), f.NewLabel("columns")
		f.Label(top)
		eachLane(f, f.Base("c"), []arm.Reg{first, outer, inner}, func(n integers) {
			twiddles := [3]scalarTwiddle{n.twiddle(outer, 0), n.twiddle(inner, 0), n.twiddle(inner, 1)}
			x, count := f.Copy(first), f.Copy(arm.Imm(columnsAtOnce))
			f.Op("CMP", count, left)
			f.Op("CSEL", arm.LO, left, count, count)
			repeat(f, count, func() { n.column(d, x, stride, twiddles) })
		})
		f.Advance((columnsAtOnce-1)*lanes, first)
		f.Op("SUB", arm.Imm(pointBytes), outer)
		f.Op("SUB", arm.Imm(pointBytes), inner)
		f.Op("SUBS", arm.Imm(columnsAtOnce), left)
		f.Op("BGT", top)
		f.Op("ADD", arm.Shl(stride, 2), block)
		f.Advance(2*lanes, outer)
		f.Advance(4*lanes, inner)
	})
	f.Ret()
}

func (n integers) column(d direction, x, stride arm.Reg, twiddles [3]scalarTwiddle) {
	lower := n.Reg()
	n.Op("ADD", arm.Shl(stride, 1), x, lower)
	below := func(row arm.Reg) arm.Operand { return arm.Operand("(" + row + ")(" + stride + ")") }
	rows := [4]arm.Operand{arm.Word(x, 0), below(x), arm.Word(lower, 0), below(lower)}
	var v [4]arm.Reg
	for i, row := range rows {
		v[i] = n.Copy(row)
	}
	for _, layer := range d.layers() {
		for _, s := range layer {
			n.butterfly(d, v[s.x], v[s.y], twiddles[s.twiddle], s.reduce && s.x == 0) // the other sum is below 4p
		}
	}
	for i, row := range rows {
		n.Op("MOVD", v[i], row)
	}
	n.Advance(lanes, x)
}

// leavesARM64 keeps Y in registers, and twists one more of it for each coefficient, from the top down. So z must wait
// in t until x has been read.
func leavesARM64(f *arm.Func) {
	z, x, y, w, left := f.Base("z"), f.Base("x"), f.Base("y"), f.Base("w"), f.Arg("leaves")
	for _, degree := range degrees {
		f.Scope(func() { f.Op("CMP", arm.Imm(int64(degree)), f.Arg("degree")) })
		f.Unless(func() {
			repeat(f, left, func() {
				c := f.Base("c")
				eachLane(f, c, []arm.Reg{z, x, y, w}, func(n integers) { n.leaf(degree, z, x, y, w, c, left) })
				for _, pointer := range []arm.Reg{z, x, y} {
					f.Advance((degree-1)*lanes, pointer)
				}
				f.Op("SUB", arm.Imm(pointBytes), w)
				f.Unless(func() { f.Advance(2*lanes, w) }, "TBZ", arm.Imm(0), left)
			})
			f.Ret()
		}, "BNE")
	}
	f.Ret()
}

func (n integers) leaf(degree int, z, x, y, w, c, left arm.Reg) {
	ys, root := make([]arm.Reg, degree), n.twiddle(w, 0)
	n.Unless(func() {
		n.Op("SUB", root.factor, n.p, root.factor)
		n.Op("MVN", root.quotient, root.quotient)
	}, "TBZ", arm.Imm(0), left)
	for i := range ys {
		ys[i] = n.Copy(arm.Word(y, i*lanes))
	}
	for k := degree - 1; k >= 0; k-- {
		n.Scope(func() {
			high, low := n.Reg(), n.Copy(arm.Word(x, 0))
			n.Op("UMULH", ys[k], low, high)
			n.Op("MUL", ys[k], low)
			for i := 1; i < degree; i++ {
				n.Scope(func() {
					term, l := n.Copy(arm.Word(x, i*lanes)), n.Reg()
					n.Op("MUL", ys[(k-i+degree)%degree], term, l)
					n.Op("UMULH", ys[(k-i+degree)%degree], term)
					n.Op("ADDS", l, low)
					n.Op("ADC", term, high)
				})
			}
			n.divideByRadix(high, low, n.Copy(arm.Word(c, inverseRow*lanes)))
			n.Op("MOVD", high, arm.Word(n.Base("t"), k))
		})
		if k > 0 {
			n.mul(ys[k], root)
		}
	}
	t := n.Base("t")
	for k := range degree {
		n.Op("MOVD", arm.Word(t, k), ys[k])
		n.Op("MOVD", ys[k], arm.Word(z, k*lanes))
	}
}
