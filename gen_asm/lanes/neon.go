package lanes

import (
	"math"

	"github.com/numtower/numtower/gen_asm/arm"
)

// On arm64 a vector is four NEON registers, which leaves no room for a window. So a product is summed a column at a time.

const neonWidth = digitStride / arm.VectorBytes

// A neonUnit walks the blocks of a kernel's operands.
type neonUnit struct {
	*arm.Func
	z, x, y, m, n arm.Reg
	mask          arm.Vec
}

// eachNEONBlock returns a kernel that runs body on each block. A square's y is x.
func eachNEONBlock(hasY bool, body func(neonUnit)) func(*arm.Func) {
	return func(f *arm.Func) {
		u := neonUnit{Func: f, z: f.Base("z"), x: f.Base("x"), m: f.Base("m"), n: f.Arg("n"), mask: f.Constant(digitMask)}
		end := f.Len("z")
		f.Op("ADD", arm.Shl(end, 3), u.z, end)
		if u.y = u.x; hasY {
			u.y = f.Base("y")
		}
		f.Until(u.z, end, func() {
			f.Scope(func() { body(u) })
			step := u.offset(u.n)
			f.Op("ADD", step, u.z)
			f.Op("ADD", step, u.x)
			if hasY {
				f.Op("CMP", f.Len("z"), f.Len("y"))
				f.Unless(func() { f.Op("ADD", step, u.y) }, "BNE")
			}
		})
		f.Ret()
	}
}

// offset is the bytes in that many vectors.
func (u neonUnit) offset(vectors arm.Reg) arm.Operand { return arm.Shl(vectors, 6) }

func (u neonUnit) load(at arm.Reg, i int) arm.Vec { return u.LoadVec(at, i*digitStride, neonWidth) }

// take loads the vector at a pointer, and moves that by some vectors.
func (u neonUnit) take(at arm.Reg, step int) arm.Vec {
	defer u.Update("ADD", at, step*digitStride)
	return u.load(at, 0)
}

func (u neonUnit) put(at arm.Reg, v arm.Vec) {
	u.StoreVec(at, 0, v)
	u.Update("ADD", at, digitStride)
}

func (u neonUnit) add(sum, v arm.Vec) arm.Vec { return u.Into(sum, arm.Doubles.ADD(), sum, v) }
func (u neonUnit) sub(sum, v arm.Vec) arm.Vec { return u.Into(sum, arm.Doubles.SUB(), sum, v) }
func (u neonUnit) digit(v arm.Vec) arm.Vec    { return u.Apply(arm.AND, v, u.mask) }

func (u neonUnit) carry(z, v arm.Vec) arm.Vec { return u.Into(z, arm.Doubles.SSHR(digitBits), v) }

// A neonProduct sums the halves of products in the way of a window, and counts their constants as it goes.
type neonProduct struct {
	neonUnit
	xs, ys                arm.Reg // the operands as doubles, in scratch
	highStart, bothStarts arm.Vec
	low, high             arm.Vec // this column and the next
	terms, earlier        arm.Reg // the products in this column, and in the one before
}

var (
	mulNEON    = eachNEONBlock(true, func(u neonUnit) { newNEONProduct(u).montgomery() })
	sqrNEON    = eachNEONBlock(false, func(u neonUnit) { newNEONProduct(u).montgomery() })
	mulLowNEON = eachNEONBlock(true, func(u neonUnit) { newNEONProduct(u).lowHalf() })
)

func newNEONProduct(u neonUnit) neonProduct {
	p := neonProduct{
		neonUnit: u, xs: u.Base("t"), highStart: u.Float(highStart), bothStarts: u.Float(highStart + lowStart),
		terms: u.Reg(), earlier: u.Copy(arm.ZR),
	}
	convert := func(to, from arm.Reg) {
		u.Scope(func() {
			to, from := u.Copy(to), u.Copy(from)
			u.Repeat(u.Copy(u.n), func() { u.put(to, u.Apply(arm.UCVTF, u.take(from, 1))) })
		})
	}
	convert(p.xs, u.x)
	if p.ys = p.xs; u.y != u.x {
		p.ys = u.Result("ADD", u.offset(u.n), p.xs)
		convert(p.ys, u.y)
	}
	p.low, p.high = u.Clear(u.Vec(neonWidth)), u.Clear(u.Vec(neonWidth))
	return p
}

// halves returns the bits of the two parts of a·b.
func (p neonProduct) halves(a, b arm.Vec) (high, low arm.Vec) {
	high = p.Into(p.Move(p.Vec(len(a)), p.highStart), arm.FMLA, a, b)
	return high, p.Into(p.Apply(arm.FSUB, p.bothStarts, high), arm.FMLA, a, b)
}

func (p neonProduct) mulAdd(a, b arm.Vec) {
	for i := 0; i < neonWidth; i += 2 {
		high, low := p.halves(a[i:i+2], b[i:i+2])
		p.add(p.high[i:i+2], high)
		p.sub(p.low[i:i+2], low)
	}
}

// dot adds count ≥ 0 products, of vectors from one pointer up and from another down. It consumes its registers.
func (p neonProduct) dot(up, down, count arm.Reg, downStep int) {
	p.Op("ADD", count, p.terms)
	p.Loop(count, 1, func(int) { p.mulAdd(p.take(up, 1), p.take(down, -downStep)) })
}

func (p neonProduct) vectorAt(base, i arm.Reg) arm.Reg { return p.Result("ADD", p.offset(i), base) }

// column starts a column with x[i]·y[j], for i from first up and j from last down. It returns how many those are.
func (p neonProduct) column(first, last arm.Reg) (count arm.Reg) {
	p.Comment("column += Σ x[i]·y[j]")
	count = p.Update("ADD", p.Result("SUB", first, last), 1)
	p.Op("MOVD", arm.ZR, p.terms)
	p.Scope(func() {
		up, down := p.vectorAt(p.xs, first), p.vectorAt(p.ys, last)
		if p.xs == p.ys {
			p.triangle(up, down, count)
		} else {
			p.dot(up, down, p.Copy(count), 1)
		}
	})
	return count
}

// multiples adds count of q[i]·M[j], in the order of column. It consumes count.
func (p neonProduct) multiples(first, last, count arm.Reg) {
	p.Comment("column += Σ q[i]·M[j]")
	p.dot(p.vectorAt(p.z, first), p.Update("ADD", p.vectorAt(p.vectorAt(p.m, last), last), 2*digitStride), count, 2)
}

func (p neonProduct) unbias() {
	p.Comment("take off the constants")
	bias := p.Result("MUL", p.terms, p.Copy(arm.Imm(int64(math.Float64bits(lowStart)))))
	p.Op("MSUB", p.earlier, bias, p.Copy(arm.Imm(int64(math.Float64bits(highStart)))), bias)
	p.add(p.low, p.Spread(arm.Doubles, bias))
}

// triangle adds a square's count terms. A doubled digit would be too long to multiply, so the sums are doubled.
func (p neonProduct) triangle(up, down, count arm.Reg) {
	before := p.Move(p.Vec(neonWidth), p.low)
	p.dot(up, down, p.Result("LSR", arm.Imm(1), count), 1)
	p.sub(p.add(p.low, p.low), before)
	p.add(p.high, p.high)
	p.Op("MOVD", count, p.terms)
	p.Unless(func() {
		middle := p.load(up, 0)
		p.mulAdd(middle, middle)
	}, "TBZ", arm.Imm(0), count)
}

// next moves up a column.
func (p neonProduct) next() {
	p.add(p.carry(p.low, p.low), p.high)
	p.Clear(p.high)
	p.Op("MOVD", p.terms, p.earlier)
}

// digits stores n columns as z. Column k is summed by sum, which adds 1 to k.
func (p neonProduct) digits(sum func(k arm.Reg)) {
	k, out := p.Copy(arm.ZR), p.Copy(p.z)
	p.Until(k, p.n, func() {
		sum(k)
		p.unbias()
		p.put(out, p.digit(p.low))
		p.next()
	})
}

func (p neonProduct) lowHalf() {
	p.digits(func(k arm.Reg) {
		p.column(arm.ZR, k)
		p.Update("ADD", k, 1)
	})
}

// montgomery keeps the multipliers of M in z, as doubles. Each is last needed just before its place is.
func (p neonProduct) montgomery() {
	p.Scope(p.clearLowHalf)
	last := p.Result("SUB", arm.Imm(1), p.n)
	p.digits(func(k arm.Reg) { p.multiples(k, last, p.column(p.Update("ADD", k, 1), last)) })
}

func (p neonProduct) clearLowHalf() {
	k, out, lowBits := p.Copy(arm.ZR), p.Copy(p.z), p.Float(lowStart)
	p.Until(k, p.n, func() {
		p.multiples(arm.ZR, k, p.Update("SUB", p.column(arm.ZR, k), 1))
		p.unbias()
		p.Comment("q = column·inverse mod D; column += q·M[0]")
		q := p.Apply(arm.UCVTF, p.digit(p.low))
		for i := 0; i < neonWidth; i += 2 {
			_, low := p.halves(q[i:i+2], p.Apply(arm.UCVTF, p.LoadVec(p.m, i*arm.VectorBytes, 2)))
			p.Into(q[i:i+2], arm.UCVTF, p.digit(p.Apply(arm.Doubles.SUB(), lowBits, low)))
		}
		p.put(out, q)
		p.mulAdd(q, p.load(p.m, 2))
		p.add(p.low, lowBits)
		p.Update("ADD", p.terms, 1)
		p.next()
		p.Update("ADD", k, 1)
	})
}

// sumNEON sets z = x + y - 2·M or x - y with signed carries, of which the last tells the lanes that must have 2·M added.
func sumNEON(subtract bool) func(*arm.Func) {
	return eachNEONBlock(true, func(u neonUnit) {
		pass := func(from arm.Reg, term func(v, twiceM arm.Vec)) (carry arm.Vec) {
			z, from, m := u.Copy(u.z), u.Copy(from), u.Result("ADD", arm.Imm(digitStride), u.m)
			carry = u.Clear(u.Vec(neonWidth))
			u.Repeat(u.Copy(u.n), func() {
				v, digit := u.take(from, 1), u.take(m, 2)
				term(v, u.add(digit, digit))
				u.put(z, u.digit(u.add(v, carry)))
				u.carry(carry, v)
			})
			return carry
		}
		y := u.Copy(u.y)
		negative := pass(u.x, func(v, twiceM arm.Vec) {
			if subtract {
				u.sub(v, u.take(y, 1))
			} else {
				u.sub(u.add(v, u.take(y, 1)), twiceM)
			}
		})
		u.Comment("z += 2·M where it is negative")
		pass(u.z, func(v, twiceM arm.Vec) { u.add(v, u.Apply(arm.AND, twiceM, negative)) })
	})
}
