package butterfly

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/x86"
)

// digits is the IFMA arithmetic. The multiplier reads only the low 52 bits of a lane, so all of it is modulo 2^52, and
// the bits above are never cleared. Bit 51 serves where other code would compare.
//
// For any digit y, Shoup's product t = y·w - ⌊y·quotient/2^52⌋·p lies in [0, 2p).
// Forward, taking 2p from an x with bit 51 set leaves it below 2^52 - 2p, so x + t and x + 2p - t are digits.
// Inverse, x and y are below 2p: x + y - 2p lies in [-2p, 2p), bit 51 is its sign, and x - y + 2p is a digit.
type digits struct {
	*x86.Func
	c                       reg.Register
	p, minusP, twoP, topBit vector
}

func loadDigits(f *x86.Func) digits {
	d := digits{Func: f, c: f.Base("c")}
	d.p = d.row(primeRow)
	d.minusP, d.twoP, d.topBit = d.sub(d.Zero512(), d.p), d.add(d.p, d.p), d.Broadcast(1<<(digitBits-1))
	return d
}

func newDigits(f *x86.Func) []arithmetic { return []arithmetic{loadDigits(f)} }

func (d digits) row(i int) vector { return d.load(pointAt(d.c, i)) }

func (d digits) load(point operand.Mem) vector { return d.clone(point) }

func (d digits) store(v vector, point operand.Mem) { d.VMOVDQU64(v, point) }

func (d digits) twiddle(at operand.Mem) twiddle {
	return twiddle{d.load(at), d.load(at.Offset(pointBytes))}
}

func (d digits) clone(from operand.Op) vector {
	z := d.ZMM()
	d.VMOVDQU64(from, z)
	return z
}

func (d digits) spread(from operand.Op) vector {
	z := d.ZMM()
	d.VPBROADCASTQ(from, z)
	return z
}

// apply emits z = x op y into a new register.
func (d digits) apply(op func(...operand.Op), x, y operand.Op) vector {
	z := d.ZMM()
	op(y, x, z)
	return z
}

func (d digits) add(x, y operand.Op) vector { return d.apply(d.VPADDQ, x, y) }
func (d digits) sub(x, y operand.Op) vector { return d.apply(d.VPSUBQ, x, y) }

func (d digits) shiftRight(x vector, n uint8) vector { return d.apply(d.VPSRLQ, x, operand.U8(n)) }

// addLow adds the low digit of x·y to sum, and returns sum.
func (d digits) addLow(sum, x vector, y operand.Op) vector {
	d.VPMADD52LUQ(y, x, sum)
	return sum
}

// addHigh adds the high digit of x·y to sum, and returns sum.
func (d digits) addHigh(sum, x vector, y operand.Op) vector {
	d.VPMADD52HUQ(y, x, sum)
	return sum
}

func (d digits) mul(y vector, w twiddle) vector {
	return d.products([]*pair{{y: y, w: w}}, func(*pair) {})[0]
}

// ifTopBit emits x = x op 2p in the lanes where bit 51 is set.
func (d digits) ifTopBit(op func(...operand.Op), x vector) {
	set := d.K()
	d.VPTESTMQ(d.topBit, x, set)
	op(d.twoP, x, set, x)
}

// forward and inverse take their pairs in step, which suits the scheduler better than one after another.
func (d digits) forward(pairs ...*pair) {
	d.Comment("x, y = x + w·y, x - w·y")
	products := d.products(pairs, func(b *pair) { d.ifTopBit(d.VPSUBQ, b.x) })
	for i, b := range pairs {
		b.y, b.x = d.add(b.x, d.twoP), d.add(b.x, products[i])
	}
	for i, b := range pairs {
		b.y = d.sub(b.y, products[i])
	}
}

func (d digits) inverse(pairs ...*pair) {
	d.Comment("x, y = x + y, (x - y)·w")
	for _, b := range pairs {
		b.y = d.sub(b.y, d.twoP)
	}
	for _, b := range pairs {
		b.y, b.x = d.sub(b.x, b.y), d.add(b.x, b.y)
	}
	for i, product := range d.products(pairs, func(b *pair) { d.ifTopBit(d.VPADDQ, b.x) }) {
		pairs[i].y = product
	}
}

// products returns w·y for each pair, and emits meanwhile in the shadow of the first multiplications.
func (d digits) products(pairs []*pair, meanwhile func(*pair)) []vector {
	q, z := make([]vector, len(pairs)), make([]vector, len(pairs))
	for i, b := range pairs {
		q[i] = d.addHigh(d.Zero512(), b.y, b.w.quotient)
	}
	for _, b := range pairs {
		meanwhile(b)
	}
	for i, b := range pairs {
		z[i] = d.addLow(d.Zero512(), b.y, b.w.factor)
	}
	for i := range pairs {
		d.addLow(z[i], q[i], d.minusP)
	}
	return z
}

// divideByRadix returns each (high·2^52 + low)/2^52 mod p, for whole words with p ≤ high < 2^57. Montgomery's step takes
// less than p from high. Then taking p for each 2^50 leaves less than 2^50 + 2^41, which is below 2p.
func (d digits) divideByRadix(high, low []vector, inverse vector) []vector {
	d.Comment("(high·2^52 + low)/2^52 mod p")
	z := make([]vector, len(high))
	for i := range z {
		z[i] = d.add(high[i], d.shiftRight(low[i], digitBits))
		low[i] = d.addLow(d.Zero512(), low[i], inverse)
	}
	for i := range z {
		z[i] = d.sub(z[i], d.addHigh(d.Zero512(), low[i], d.p))
	}
	for i := range z {
		d.addLow(z[i], d.shiftRight(z[i], primeBits), d.minusP)
	}
	return z
}

func splitIFMA(f *x86.Func) {
	d := loadDigits(f)
	inverse, third, fourth, mask := d.row(inverseRow), d.row(powerRow+2), d.row(powerRow+4), d.Broadcast(1<<digitBits-1)
	var shift vector
	eachCoefficient(f, []arithmetic{d}, 3*digitBits, func(n reg.Register) { shift = d.spread(n) }, func(x, end operand.Mem) []vector {
		f.Comment("The digits start at bytes 0, 6½, 13 and 19½.")
		low := d.apply(f.VPANDQ, d.spread(x), mask)
		high := d.add(d.shiftRight(d.spread(x.Offset(5)), 12), d.p)
		x2, x3 := d.spread(x.Offset(13)), d.apply(f.VPSRLVQ, d.spread(end), shift)
		d.addLow(d.addLow(low, x2, third), x3, fourth)
		d.addHigh(d.addHigh(high, x2, third), x3, fourth)
		return d.divideByRadix([]vector{high}, []vector{low}, inverse)
	})
}

func leavesIFMA(f *x86.Func) {
	d := loadDigits(f)
	inverse := d.row(inverseRow)
	negate := func(w twiddle) {
		f.VPSUBQ(w.factor, d.p, w.factor)
		f.VPTERNLOGQ(operand.U8(0x55), w.quotient, w.quotient, w.quotient) // not
	}
	eachLeaf(f, d, nil, negate, func(l leafWalk, w twiddle) {
		x := make([]vector, l.degree)
		for i := l.degree - 1; i >= 0; i-- {
			y := d.load(pointAt(l.y, i))
			if d.store(y, l.extendedY(i)); i > 0 {
				d.store(d.mul(y, w), l.extendedY(i-l.degree))
			}
			x[i] = d.load(pointAt(l.x, i))
		}
		eachGroup(l.degree, 7, func(first, n int) {
			high, low := make([]vector, n), make([]vector, n)
			for k := range n {
				high[k], low[k] = d.clone(d.p), d.Zero512()
			}
			eachTerm(l.degree, first, n, l.loader(d), func(k, i int, y vector) {
				d.addLow(low[k], x[i], y)
				d.addHigh(high[k], x[i], y)
			})
			for k, v := range d.divideByRadix(high, low, inverse) {
				d.store(v, pointAt(l.z, first+k))
			}
		})
	})
	f.RetVector()
}

// twiddlesIFMA follows its twin, with 2^52 for B.
func twiddlesIFMA(f *x86.Func) {
	d, z, x := loadDigits(f), f.Base("z"), f.Base("x")
	w, minusInverse := d.twiddle(pointAt(f.Base("w"), 0)), d.sub(d.Zero512(), d.row(inverseRow))
	mask, one := d.Broadcast(1<<digitBits-1), d.Broadcast(1)
	f.Repeat(twiddlesIn(f, "z"), func() {
		r := d.addLow(d.Zero512(), d.minusP, pointAt(x, 1))
		r = d.apply(f.VPANDQ, d.mul(r, w), mask)
		quotient := d.addLow(d.Zero512(), d.apply(f.VPMINUQ, r, d.sub(r, d.p)), minusInverse)
		d.store(d.addHigh(d.clone(one), quotient, d.p), pointAt(z, 0))
		d.store(quotient, pointAt(z, 1))
		f.Advance(2*lanes, z, x)
	})
	f.RetVector()
}
