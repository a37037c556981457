package butterfly

import (
	"slices"

	"github.com/numtower/numtower/gen_asm/arm"
)

// neon is the arithmetic of [floats], within the same bounds, on the part of a point that fills some NEON registers.
// A fused product overwrites its addend there, so an addend that is needed again is copied first.
type neon struct {
	*arm.Func
	offset, width          int // of this part in bytes, and in registers
	p, reciprocal, rounder arm.Vec
}

const (
	pointShift     = 6 // log₂ pointBytes
	pointRegisters = pointBytes / arm.VectorBytes
)

// A place is a point in memory, or the first of a twiddle's two.
type place struct {
	base  arm.Reg
	point int
}

type neonPair = pairOf[arm.Vec, place]

func loadNEON(f *arm.Func, c arm.Reg, offset, width int, rounder arm.Vec) neon {
	n := neon{Func: f, offset: offset, width: width, rounder: rounder}
	n.p, n.reciprocal = n.load(place{c, primeRow}), n.load(place{c, inverseRow})
	return n
}

// neonHalves returns the arithmetic for each half of a point.
func neonHalves(f *arm.Func) (halves [2]neon) {
	f.Scope(func() {
		c, rounder := f.Base("c"), f.Float(0x1.8p52)
		for i := range halves {
			halves[i] = loadNEON(f, c, i*halfBytes, pointRegisters/2, rounder)
		}
	})
	return halves
}

func (n neon) load(at place) arm.Vec {
	return n.LoadVec(at.base, at.point*pointBytes+n.offset, n.width)
}

func (n neon) store(v arm.Vec, at place) { n.StoreVec(at.base, at.point*pointBytes+n.offset, v) }

func (n neon) clone(x arm.Vec) arm.Vec  { return n.Move(n.Vec(n.width), x) }
func (n neon) add(x, y arm.Vec) arm.Vec { return n.Apply(arm.FADD, x, y) }
func (n neon) sub(x, y arm.Vec) arm.Vec { return n.Apply(arm.FSUB, x, y) }

// reduce takes x to within ±½, in place. It rounds twice, which is harmless where the quotient is small.
func (n neon) reduce(x arm.Vec) arm.Vec {
	return n.Into(x, arm.FMLS, n.Apply(arm.FRINTN, n.Apply(arm.FMUL, x, n.reciprocal)), n.p)
}

func (n neon) mul(y arm.Vec, w place) arm.Vec {
	return n.mulBy(y, n.load(w), n.load(place{w.base, w.point + 1}))
}

func (n neon) mulBy(y, factor, quotient arm.Vec) arm.Vec {
	q := n.Into(n.clone(n.rounder), arm.FMLA, y, quotient)
	high := n.Apply(arm.FMUL, y, factor)
	excess := n.Into(n.clone(high), arm.FMLS, y, factor)
	return n.sub(n.Into(high, arm.FMLS, n.sub(q, n.rounder), n.p), excess)
}

// A twoPartSum is a sum of products, as in [floats.accumulate]. Its low part may be nil, for zero.
type twoPartSum struct{ high, low arm.Vec }

func (n neon) accumulate(s *twoPartSum, x, y arm.Vec) {
	high := n.Into(n.clone(s.high), arm.FMLA, x, y)
	lost := n.Into(n.sub(s.high, high), arm.FMLA, x, y)
	if s.high = high; s.low != nil {
		lost = n.add(s.low, lost)
	}
	s.low = lost
}

// residue returns a sum's low part, plus its high part less the start and the nearest multiple of p.
func (n neon) residue(s twoPartSum, start arm.Vec) arm.Vec {
	return n.add(n.reduce(n.sub(s.high, start)), s.low)
}

func pointCount(f *arm.Func, name string) arm.Reg   { return f.Update("LSR", f.Len(name), 3) }
func twiddleCount(f *arm.Func, name string) arm.Reg { return f.Update("LSR", f.Len(name), 4) }

func advance(f *arm.Func, points int, pointers ...arm.Reg) {
	for _, pointer := range pointers {
		f.Advance(points*lanes, pointer)
	}
}

func (d direction) radix2ARM64(f *arm.Func) {
	halves, x, y, w := neonHalves(f), place{base: f.Base("x")}, place{base: f.Base("y")}, place{base: f.Base("w")}
	f.Repeat(pointCount(f, "x"), func() {
		for _, n := range halves {
			b := neonPair{n.load(x), n.load(y), w, true}
			floatButterflies(n, d, &b)
			n.store(b.x, x)
			n.store(b.y, y)
		}
		advance(f, 1, x.base, y.base)
	})
	f.Ret()
}

func (d direction) radix4ARM64(f *arm.Func) {
	halves, block, outer, inner := neonHalves(f), f.Base("x"), f.Base("outer"), f.Base("inner")
	stride := f.Update("LSL", f.Arg("stride"), pointShift)
	f.Repeat(twiddleCount(f, "outer"), func() {
		rows := f.Regs(4)
		for _, row := range rows {
			f.Op("MOVD", block, row)
			f.Op("ADD", stride, block)
		}
		f.Repeat(f.Arg("columns"), func() {
			for _, n := range halves {
				var v [4]arm.Vec
				for i, row := range rows {
					v[i] = n.load(place{base: row})
				}
				twoLayers(d, &v, [3]place{{outer, 0}, {inner, 0}, {inner, 2}}, func(pairs ...*neonPair) {
					floatButterflies(n, d, pairs...)
				})
				for i, row := range rows {
					n.store(v[i], place{base: row})
				}
			}
			advance(f, 1, rows...)
		})
		advance(f, 2, outer)
		advance(f, 4, inner)
	})
	f.Ret()
}

// leavesARM64 is leavesADX on two lanes at a time, which leaves registers for all of x. The high part's quotient by p
// is below 2^52, and is rounded twice, as it is there.
func leavesARM64(f *arm.Func) {
	rounder, start := f.Float(0x1.8p52), f.Float(0x1.8p103)
	z, x, y, w, t, wanted := f.Base("z"), f.Base("x"), f.Base("y"), f.Base("w"), f.Base("t"), f.Arg("degree")
	left := f.Arg("leaves")
	for _, degree := range degrees {
		f.Op("CMP", arm.Imm(int64(degree)), wanted)
		f.Unless(func() {
			f.Each(left, func() {
				c := f.Base("c")
				f.Repeat(f.Copy(arm.Imm(pointRegisters)), func() {
					n := loadNEON(f, c, 0, 1, rounder)
					root := slices.Concat(n.load(place{w, 0}), n.load(place{w, 1}))
					f.Unless(func() { f.Into(root, arm.FNEG, root) }, "TBZ", arm.Imm(0), left)
					n.leaf(degree, z, x, y, t, root, start)
					for _, pointer := range []arm.Reg{z, x, y, w, c} {
						f.Update("ADD", pointer, arm.VectorBytes)
					}
				})
				advance(f, degree-1, z, x, y)
				advance(f, -1, w)
				f.Unless(func() { advance(f, 2, w) }, "TBZ", arm.Imm(0), left)
			})
			f.Ret()
		}, "BNE")
	}
	f.Ret()
}

func (n neon) leaf(degree int, z, x, y, t arm.Reg, root, start arm.Vec) {
	extendedY := func(m int) int { return (degree + m) * arm.VectorBytes }
	xs := make([]arm.Vec, degree)
	for i := degree - 1; i >= 0; i-- {
		v := n.reduce(n.load(place{y, i}))
		if n.StoreVec(t, extendedY(i), v); i > 0 {
			n.StoreVec(t, extendedY(i-degree), n.mulBy(v, root.At(0), root.At(1)))
		}
		xs[i] = n.reduce(n.load(place{x, i}))
	}
	eachGroup(degree, 6, func(first, count int) {
		sums := slices.Repeat([]twoPartSum{{high: start}}, count)
		eachTerm(degree, first, count, func(m int) arm.Vec { return n.LoadVec(t, extendedY(m), 1) }, func(k, i int, y arm.Vec) {
			if i == errorsPerReduction {
				n.reduce(sums[k].low)
			}
			n.accumulate(&sums[k], xs[i], y)
		})
		for k, sum := range sums {
			n.store(n.reduce(n.residue(sum, start)), place{z, first + k})
		}
	})
}

func twiddlesARM64(f *arm.Func) {
	halves, z, x, w := neonHalves(f), f.Base("z"), f.Base("x"), f.Base("w")
	f.Repeat(twiddleCount(f, "z"), func() {
		for _, n := range halves {
			u := n.reduce(n.mul(n.load(place{x, 0}), place{w, 0}))
			n.store(u, place{z, 0})
			n.store(f.Apply(arm.FMUL, u, n.reciprocal), place{z, 1})
		}
		advance(f, 2, z, x)
	})
	f.Ret()
}
