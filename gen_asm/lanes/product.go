package lanes

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A short product reduces after each row, and never leaves the registers. A long one is summed in scratch, by strips:
// a few digits of one operand are held, and the whole of the other streams past them. Its reduction goes by strips too.
//
// Scratch starts with a strip of factors, and the 2n columns follow.

const (
	unrolledDigits = 5  // the longest product with no loop
	squareDigits   = 12 // the longest short square, which has none
)

func mul(u *unit) {
	u.product(true, len(u.pool)-1, func(n int) {
		factors := u.hold(xAt, n)
		if n <= unrolledDigits {
			for i := range n {
				u.rotate()
				u.loadDigit(digitOf(yAt, i))
				u.row(factors)
				u.reduceRow()
			}
			return
		}
		u.MOVQ(yAt, stream)
		u.MOVQ(operand.U32(n), rows)
		u.loop(rows, func() {
			u.slide()
			u.loadDigit(digitOf(stream, 0))
			u.row(factors)
			u.reduceRow()
			u.step(stream, digitStride)
		})
	}, func(k int) {
		factors := u.hold(held, k)
		u.MOVQ(yAt, stream)
		u.MOVQ(u.ArgSlot("n"), rows)
		u.loop(rows, func() { u.streamRow(factors, digitStride, func() { u.loadDigit(digitOf(stream, 0)) }) })
		u.spill(false)
	})
}

// A square is Σ x[i]·D^i·(x[i]·D^i + 2·(the digits of x above i)). As 2·x < R, the doubled part has no more digits than
// x: its lowest is 2·x[i+1] mod D, and the others are those of 2·x.
func sqr(u *unit) {
	u.product(false, min(len(u.pool)-1, squareDigits), func(n int) {
		factors := u.hold(xAt, n)
		for j := range n {
			u.rotate()
			u.triangleRow(xAt, j, factors)
			u.reduceRow()
		}
	}, func(k int) {
		factors := u.hold(held, k)
		u.MOVQ(u.ArgSlot("n"), rows)
		u.SUBQ(left, rows)
		u.IMUL3Q(operand.U8(u.width), rows, rows)
		u.ADDQ(rows, sumAt)
		for j := range k {
			u.rotate()
			u.triangleRow(held, j, factors)
			u.retire()
		}
		if k == stripDigits {
			next := func() { u.streamRow(factors, digitStride, func() { u.loadDoubled(digitOf(stream, 0), true) }) }
			u.settle(next)
			u.LEAQ(operand.Mem{Base: left, Disp: -k}, rows)
			u.DECQ(rows)
			u.Unless(u.JMI, func() {
				u.slide()
				u.triangleRow(held, k, factors)
				u.retire()
				u.LEAQ(digitOf(held, k+1), stream)
				u.loop(rows, next)
			})
		}
		u.spill(false)
	})
}

func mulLow(u *unit) {
	u.begin(true)
	u.MOVQ(u.BaseSlot("t"), tAt)
	u.Switch(left, 2, stripDigits, func(n int) {
		u.eachBlock(true, func() {
			u.open(n)
			factors := u.hold(xAt, n)
			for i := range n {
				u.loadDigit(digitOf(yAt, i))
				for j, factor := range factors[:n-i] {
					u.mulAdd(i+j, factor)
				}
			}
			for i := range n {
				u.storeDigit(i, digitOf(zAt, i))
			}
		})
	})
}

// product emits a kernel from the rows of a short product, and those of one strip of a long one.
func (u *unit) product(hasY bool, longestShort int, short, strip func(digits int)) {
	u.begin(hasY)
	u.MOVQ(u.BaseSlot("t"), tAt)
	u.Switch(left, 1, longestShort+1, func(n int) {
		u.eachBlock(hasY, func() {
			if n > longestShort {
				u.clearColumns()
				u.eachStrip(strip)
				u.eachStrip(u.reduceStrip)
				u.storeColumns()
				return
			}
			u.open(n)
			short(n)
			u.storeWindow()
		})
	})
}

// hold returns the first k digits of a block, as factors.
func (u *unit) hold(block reg.Register, k int) (factors []operand.Op) {
	for i := range k {
		at := digitOf(block, i)
		if u.doubles {
			u.loadDigit(at)
			at = u.vectorOf(tAt, i)
			u.VMOVUPD(u.digit, at)
		}
		factors = append(factors, at)
	}
	return factors
}

// loadDoubled loads a digit of 2·x, with or without the bit that comes from the digit below.
func (u *unit) loadDoubled(from operand.Mem, carried bool) {
	u.VMOVUPD(from, u.digit)
	u.VPADDQ(u.digit, u.digit, u.digit)
	if carried {
		u.VMOVUPD(from.Offset(-digitStride), u.spare)
		u.VPSRLQ(operand.U8(digitBits-1), u.spare, u.spare)
		u.VORPD(u.spare, u.digit, u.digit)
	}
	u.readyLow(u.digit)
}

// triangleRow adds the products of digit j of a square's operand with the held digits up to it.
func (u *unit) triangleRow(block reg.Register, j int, factors []operand.Op) {
	u.Commentf("window += x[%d]·(2·the digits below it + itself)", j)
	if j > 1 {
		u.loadDoubled(digitOf(block, j), true)
		u.row(factors[:j-1])
	}
	if j > 0 {
		u.loadDoubled(digitOf(block, j), false)
		u.mulAdd(j-1, factors[j-1])
	}
	if j < len(factors) {
		u.VMOVUPD(factors[j], u.digit)
		u.mulAdd(j, u.digit)
	}
}

// storeWindow carries through the columns above the lowest, and stores them as z.
func (u *unit) storeWindow() {
	u.Comment("z = window")
	top := len(u.columns) - 1
	for i := 1; i < top; i++ {
		u.storeDigit(i, digitOf(zAt, i-1))
	}
	u.VMOVUPD(u.rebias(&u.columns[top], 0), digitOf(zAt, top-1))
}

// storeDigit carries out of column i, and stores what is left.
func (u *unit) storeDigit(i int, to operand.Mem) {
	u.carry(i)
	u.VANDPD(u.digitMask(), u.columns[i].home, u.spare)
	u.VMOVUPD(u.spare, to)
}

// clearColumns clears the n columns that the first strip adds to.
func (u *unit) clearColumns() {
	u.VXORPD(u.spare, u.spare, u.spare)
	u.LEAQ(u.vectorOf(tAt, stripDigits), sumAt)
	u.MOVQ(u.ArgSlot("n"), rows)
	u.Repeat(rows, func() {
		u.VMOVUPD(u.spare, u.vectorOf(sumAt, 0))
		u.step(sumAt, u.width)
	})
}

// eachStrip runs body for each strip of k digits, with an empty window. held points at those digits of x, sumAt at the
// column of the same index, and left counts the digits from there on.
func (u *unit) eachStrip(body func(k int)) {
	top, done := u.NewLabel("strip"), u.NewLabel("done")
	u.MOVQ(u.ArgSlot("n"), left)
	u.Here(top)
	u.MOVQ(u.ArgSlot("n"), rows)
	u.SUBQ(left, rows)
	u.IMUL3Q(operand.U8(digitStride), rows, held)
	u.ADDQ(xAt, held)
	u.IMUL3Q(operand.U8(u.width), rows, rows)
	u.LEAQ(u.vectorOf(tAt, stripDigits).Idx(rows, 1), sumAt)
	u.Switch(left, 1, stripDigits, func(k int) {
		u.open(k)
		if body(k); k == stripDigits {
			u.SUBQ(operand.U8(k), left)
			u.JNE(top)
		}
		u.JMP(done)
	})
	u.Here(done)
}

// retire adds the window's lowest column to scratch.
func (u *unit) retire() {
	c, at := &u.columns[0], u.vectorOf(sumAt, 0)
	u.addTo(c, at, 0)
	u.VMOVUPD(u.rebias(c, 0), at)
	u.step(sumAt, u.width)
}

// streamRow is one turn of a strip's loop.
func (u *unit) streamRow(factors []operand.Op, stride int, load func()) {
	u.slide()
	load()
	u.row(factors)
	u.retire()
	u.step(stream, stride)
}

// spill stores the rest of the window in scratch, or adds it.
func (u *unit) spill(add bool) {
	for i := range len(u.columns) - 1 {
		c, at := &u.columns[i+1], u.vectorOf(sumAt, i)
		if add {
			u.addTo(c, at, 0)
		}
		u.VMOVUPD(u.rebias(c, 0), at)
	}
}

// reduceStrip clears k columns. Their multipliers come one by one from M's first digits, and are then held for the rest.
func (u *unit) reduceStrip(k int) {
	u.MOVQ(tAt, held)
	u.MOVQ(operand.U32(k), rows)
	u.loop(rows, func() {
		u.slide()
		u.addTo(&u.columns[0], u.vectorOf(sumAt, 0), 0)
		for i := range u.columns {
			u.atHome(&u.columns[i])
		}
		u.reduceRow()
		u.VMOVUPD(u.digit, u.vectorOf(held, 0))
		u.Advance(u.width/8, held, sumAt)
	})
	var factors []operand.Op
	for i := range k {
		factors = append(factors, u.vectorOf(tAt, i))
	}
	u.LEAQ(operand.Mem{Base: mAt, Disp: k * modulusStride}, stream)
	u.MOVQ(u.ArgSlot("n"), rows)
	u.SUBQ(operand.U8(k), rows)
	u.loop(rows, func() {
		u.streamRow(factors, modulusStride, func() { u.VMOVUPD(u.modulusFactor(stream, 0), u.digit) })
	})
	u.spill(true)
}

// storeColumns carries through the upper n columns of scratch, and stores them as z.
func (u *unit) storeColumns() {
	u.Comment("z = the upper columns")
	u.MOVQ(u.ArgSlot("n"), rows)
	u.IMUL3Q(operand.U8(u.width), rows, sumAt)
	u.LEAQ(u.vectorOf(tAt, stripDigits).Idx(sumAt, 1), sumAt)
	u.MOVQ(zAt, stream)
	u.open(1)
	u.loop(rows, func() {
		u.slide()
		u.addTo(&u.columns[0], u.vectorOf(sumAt, 0), 0)
		u.storeDigit(0, digitOf(stream, 0))
		u.step(sumAt, u.width)
		u.step(stream, digitStride)
	})
}
