package butterfly

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/x86"
)

// floats is the AVX2 arithmetic, on half a point of float64 integers. Bounds here are in units of p < 2^50.
//
// A twiddle has |w| ≤ ½, and its quotient is w/p within a factor 1 ± 2^-52. For |y| ≤ a ≤ 4, the integer q nearest
// y·quotient is below 2^51, so adding and subtracting 1.5·2^52 finds it, and t = y·w - q·p has |t| ≤ ½ + a/8. A fused
// product gives the rounding error of y·w, and every other step has an integer result below 2^53, so t is exact.
//
// Forward from a ≤ 2.2, with the first row reduced to ½: one layer gives 1 + a/8 in the rows that are added next and
// ½ + 9a/8 < 4 in those that are multiplied, and the second gives 25/16 + 17a/64 < 2.2.
// Inverse from a ≤ 1: no difference exceeds 4, so no product exceeds 1, and the last layer's sums are reduced.
type floats struct {
	*x86.Func
	offset     int // of this half, in bytes
	p, rounder vector
	reciprocal operand.Op
}

const (
	halfBytes          = pointBytes / 2
	pieceBytes         = 6 // of a coefficient that is being split
	errorsPerReduction = 6 // in a leaf's sums
)

func loadFloats(f *x86.Func, c reg.Register, offset int, rounder vector) floats {
	h := floats{Func: f, offset: offset, rounder: rounder, reciprocal: pointAt(c, inverseRow).Offset(offset)}
	h.p = h.load(pointAt(c, primeRow))
	return h
}

func bothHalves(f *x86.Func, c reg.Register) [2]floats {
	rounder := floatConstant(f, 0x1.8p52)
	return [2]floats{loadFloats(f, c, 0, rounder), loadFloats(f, c, halfBytes, rounder)}
}

func newFloats(f *x86.Func) []arithmetic {
	halves := bothHalves(f, f.Base("c"))
	return []arithmetic{halves[0], halves[1]}
}

func spreadRegister(f *x86.Func, from reg.Register) vector {
	z := f.YMM()
	f.VMOVQ(from, z.AsX())
	f.VPBROADCASTQ(z.AsX(), z)
	return z
}

func bitsConstant(f *x86.Func, v uint64) vector { return spreadRegister(f, f.Copy(operand.U64(v))) }

func floatConstant(f *x86.Func, v float64) vector { return bitsConstant(f, math.Float64bits(v)) }

func (h floats) load(point operand.Mem) vector { return h.clone(point.Offset(h.offset)) }

func (h floats) store(v vector, point operand.Mem) { h.VMOVUPD(v, point.Offset(h.offset)) }

// twiddle stays in memory: there are too few registers.
func (h floats) twiddle(at operand.Mem) twiddle {
	return twiddle{at.Offset(h.offset), at.Offset(h.offset + pointBytes)}
}

func (h floats) clone(from operand.Op) vector {
	z := h.YMM()
	h.VMOVUPD(from, z)
	return z
}

// apply emits z = x op y into a new register.
func (h floats) apply(op func(...operand.Op), x, y operand.Op) vector {
	z := h.YMM()
	op(y, x, z)
	return z
}

func (h floats) add(x, y vector) vector { return h.apply(h.VADDPD, x, y) }
func (h floats) sub(x, y vector) vector { return h.apply(h.VSUBPD, x, y) }

// nearest returns the integer nearest x·y, which is within ±2^51.
func (h floats) nearest(x vector, y operand.Op) vector {
	q := h.clone(y)
	h.VFMADD213PD(h.rounder, x, q)
	return h.sub(q, h.rounder)
}

// reduce takes x to within ±½, in place.
func (h floats) reduce(x vector) vector {
	h.VFNMADD231PD(h.p, h.nearest(x, h.reciprocal), x)
	return x
}

func (h floats) mul(y vector, w twiddle) vector {
	q, low := h.nearest(y, w.quotient), h.clone(w.factor)
	high := h.apply(h.VMULPD, y, low)
	h.VFMSUB213PD(high, y, low)
	h.VFNMADD231PD(h.p, q, high)
	return h.add(high, low)
}

func (h floats) forward(pairs ...*pair) { floatButterflies(h, forward, pairs...) }
func (h floats) inverse(pairs ...*pair) { floatButterflies(h, inverse, pairs...) }

// floatOps is the arithmetic of [floats] on either architecture.
type floatOps[V, W any] interface {
	Comment(lines ...string)
	add(x, y V) V
	sub(x, y V) V
	mul(y V, w W) V
	reduce(x V) V
}

func floatButterflies[V, W any](h floatOps[V, W], d direction, pairs ...*pairOf[V, W]) {
	for _, b := range pairs {
		if d == forward {
			h.Comment("x, y = x + w·y, x - w·y")
			t := h.mul(b.y, b.w)
			if b.reduce {
				h.reduce(b.x)
			}
			b.x, b.y = h.add(b.x, t), h.sub(b.x, t)
			continue
		}
		h.Comment("x, y = x + y, (x - y)·w")
		b.y, b.x = h.sub(b.x, b.y), h.add(b.x, b.y)
		if b.y = h.mul(b.y, b.w); b.reduce {
			h.reduce(b.x)
		}
	}
}

// accumulate adds x·y to a sum in two parts. The high one stays in one binade, and the low one takes what it loses.
// It returns the register that it no longer needs, having taken spare.
func (h floats) accumulate(high, low *vector, x operand.Op, y, spare vector) vector {
	lost := *high
	h.VMOVUPD(x, spare)
	h.VFMADD213PD(lost, y, spare)
	h.VSUBPD(spare, lost, lost)
	h.VFMADD231PD(x, y, lost)
	if *high = spare; *low == nil {
		*low = h.clone(lost)
	} else {
		h.VADDPD(lost, *low, *low)
	}
	return lost
}

// splitADX takes pieces of 48 bits, each at most ¼, so a residue is within ¼ + 3·(½ + 1/32) < 2.2.
func splitADX(f *x86.Func) {
	c := f.Base("c")
	halves, mask, unit := bothHalves(f, c), bitsConstant(f, 1<<(8*pieceBytes)-1), floatConstant(f, 0x1p52)
	var shift vector
	spread := func(n reg.Register) { shift = spreadRegister(f, n) }
	eachCoefficient(f, []arithmetic{halves[0], halves[1]}, 3*8*pieceBytes, spread, func(x, end operand.Mem) []vector {
		var sums [2]vector
		for i := range 4 {
			piece := f.YMM()
			if i < 3 {
				f.VPBROADCASTQ(x.Offset(i*pieceBytes), piece)
				f.VPAND(mask, piece, piece)
			} else {
				f.VPBROADCASTQ(end, piece)
				f.VPSRLVQ(shift, piece, piece)
			}
			f.VPOR(unit, piece, piece)
			f.VSUBPD(unit, piece, piece)
			for j, h := range halves {
				if i == 0 {
					sums[j] = piece
				} else {
					sums[j] = h.add(sums[j], h.mul(piece, h.twiddle(pointAt(c, powerRow+2*(i-1)))))
				}
			}
		}
		return sums[:]
	})
}

// leavesADX sums products exactly, in two parts. The high part starts at 1.5·2^103, where floats are 2^51 apart; with
// |x| ≤ ½ and |Y| ≤ 9/16, eleven products move it by less than 2^102, so they stay that far apart. The low part collects
// the rounding errors, each within 2^50, and is reduced after six of them, so that it has room for what is left of the
// high part, which is within 1.3 once the nearest multiple of p is gone.
func leavesADX(f *x86.Func) {
	offset := f.Zero()
	f.Repeat(f.Copy(operand.U32(2)), func() {
		c := f.Base("c")
		f.ADDQ(offset, c)
		h := loadFloats(f, c, 0, floatConstant(f, 0x1.8p52))
		start := floatConstant(f, 0x1.8p103)
		negate := func(w twiddle) {
			zero := h.sub(h.p, h.p)
			f.VSUBPD(w.factor, zero, w.factor)
			f.VSUBPD(w.quotient, zero, w.quotient)
		}
		eachLeaf(f, h, offset, negate, func(l leafWalk, w twiddle) {
			reducedX := func(i int) operand.Mem { return l.extendedY(l.degree + i) }
			for i := l.degree - 1; i >= 0; i-- {
				y := h.reduce(h.load(pointAt(l.y, i)))
				if h.store(y, l.extendedY(i)); i > 0 {
					h.store(h.mul(y, w), l.extendedY(i-l.degree))
				}
				h.store(h.reduce(h.load(pointAt(l.x, i))), reducedX(i))
			}
			eachGroup(l.degree, 4, func(first, n int) {
				high, low := make([]vector, n), make([]vector, n)
				spare := f.YMM()
				eachTerm(l.degree, first, n, l.loader(h), func(k, i int, y vector) {
					if i == 0 {
						high[k] = h.clone(start)
					}
					if i == errorsPerReduction {
						h.reduce(low[k])
					}
					spare = h.accumulate(&high[k], &low[k], reducedX(i), y, spare)
				})
				for k := range n {
					high[k] = h.sub(high[k], start)
					q := h.apply(f.VMULPD, high[k], h.reciprocal)
					f.VROUNDPD(operand.U8(8), q, q) // to the nearest
					f.VFNMADD231PD(h.p, q, high[k])
				}
				for k := range n {
					h.store(h.reduce(h.add(high[k], low[k])), pointAt(l.z, first+k))
				}
			})
		})
		f.ADDQ(operand.U8(halfBytes), offset)
	})
	f.RetVector()
}

func twiddlesADX(f *x86.Func) {
	halves, z, x, w := bothHalves(f, f.Base("c")), f.Base("z"), f.Base("x"), f.Base("w")
	f.Repeat(twiddlesIn(f, "z"), func() {
		for _, h := range halves {
			u := h.reduce(h.mul(h.load(pointAt(x, 0)), h.twiddle(pointAt(w, 0))))
			h.store(u, pointAt(z, 0))
			h.store(h.apply(f.VMULPD, u, h.reciprocal), pointAt(z, 1))
		}
		f.Advance(2*lanes, z, x)
	})
	f.RetVector()
}
