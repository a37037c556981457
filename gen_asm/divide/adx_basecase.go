package divide

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/x86"
)

// largestUnrolledADX is the longest divisor that has straight-line code of its own.
const largestUnrolledADX = 16

// An adxBasecase emits schoolbook division for one length of divisor.
type adxBasecase struct {
	*x86.Func
	unrolled int // the length, or 0 for any

	n      reg.Register // len(y)
	window operand.Mem  // w, with e lying maxBasecaseDivisor words above
	scale  operand.Mem  // 2^shift
	parked operand.Mem  // the fraction, during a row

	p2, p1          reg.Register // the top two words of w, or a little less
	next            reg.Register // the word that a row brings in below w
	digit, fraction reg.Register
}

func basecaseADX(f *x86.Func) {
	b := adxBasecase{Func: f, n: f.Len("y"), scale: f.AllocLocal(8), parked: f.AllocLocal(8)}
	b.window = f.AllocLocal(8 * 2 * maxBasecaseDivisor)
	anyLength := f.NewLabel("anyLength")
	f.CMPQ(b.n, operand.U8(largestUnrolledADX))
	f.JHI(anyLength)
	f.Switch(b.n, 2, largestUnrolledADX, func(n int) {
		f.Comment(fmt.Sprintf("len(y) = %d", n))
		unrolled := b
		unrolled.unrolled = n
		unrolled.emit()
	})
	f.Here(anyLength)
	b.emit()
}

func at(m operand.Mem, i int) operand.Mem { return m.Offset(8 * i) }

// complement addresses the word of e that goes with a word of w.
func complement(w operand.Mem) operand.Mem { return at(w, maxBasecaseDivisor) }

// fromTop addresses word n - k of an array.
func (b adxBasecase) fromTop(array operand.Mem, k int) operand.Mem {
	if b.unrolled > 0 {
		return at(array, b.unrolled-k)
	}
	return indexed(at(array, -k), b.n)
}

// blocks covers words 0 … n-less-1 of the arrays. Each call of body gets their addresses and a count of words.
func (b adxBasecase) blocks(less int, loop x86.Loop, body func(arrays []operand.Mem, count int), arrays ...operand.Mem) {
	if b.unrolled > 0 {
		body(arrays, b.unrolled-less)
		return
	}
	loop.Count = b.GP64()
	b.LEAQ(operand.Mem{Base: b.n, Disp: -less}, loop.Count)
	for i, array := range arrays {
		pointer := b.GP64()
		b.LEAQ(array, pointer)
		arrays[i], loop.Pointers = x86.Word(pointer, 0), append(loop.Pointers, pointer)
	}
	loop.Body = func(count int) { body(arrays, count) }
	b.Loop(loop)
}

// move sets to[i] = change(from[i]) for i < n - less.
func (b adxBasecase) move(less int, to, from operand.Mem, change func(from operand.Mem) reg.Register) {
	b.blocks(less, x86.Loop{Unroll: 4}, func(arrays []operand.Mem, count int) {
		for i := range count {
			b.MOVQ(change(at(arrays[1], i)), at(arrays[0], i))
		}
	}, to, from)
}

func (b adxBasecase) unchanged(from operand.Mem) reg.Register { return b.Copy(from) }

// scaled returns the change that multiplies by the power of two in DX, passing the bits above on through spill.
func (b adxBasecase) scaled(spill reg.Register) func(operand.Mem) reg.Register {
	return func(from operand.Mem) reg.Register {
		lo, below := b.GP64(), b.Copy(spill)
		b.MULXQ(from, lo, spill)
		b.ORQ(below, lo)
		return lo
	}
}

func (b adxBasecase) inverted(change func(operand.Mem) reg.Register) func(operand.Mem) reg.Register {
	return func(from operand.Mem) reg.Register {
		w := change(from)
		b.NOTQ(w)
		return w
	}
}

func (b adxBasecase) emit() {
	b.p2, b.p1, b.next, b.digit, b.fraction = b.GP64(), b.GP64(), b.GP64(), b.GP64(), b.GP64()
	shifted, estimate, row := b.NewLabel("shifted"), b.NewLabel("estimate"), b.NewLabel("row")
	doubt, done := b.NewLabel("doubt"), b.NewLabel("done")

	j, out := b.Len("x"), b.GP64()
	b.SUBQ(b.n, j)
	b.LEAQ(b.resultSlot(), out)
	head, y := b.Base("x"), x86.Word(b.Base("y"), 0)
	b.LEAQ(indexed(x86.Word(head, 1), j), head)
	yTop := b.Copy(b.fromTop(y, 1))
	b.TESTQ(yTop, yTop)
	b.JPL(shifted)
	b.startUnshifted(x86.Word(head, 0), y, yTop)
	b.JMP(row)
	b.Here(shifted)
	b.startShifted(x86.Word(head, 0), y, yTop)

	b.Here(estimate)
	again := row
	if b.unrolled == 2 {
		again = estimate
		b.bringIn(j, b.p1)
	}
	b.estimate()
	b.Here(row)
	b.MOVQ(b.fraction, b.parked)
	if b.unrolled == 2 {
		b.twoWordRow()
	} else {
		b.bringIn(j, b.window)
		b.row()
	}
	putDigit := func(more operand.LabelRef) {
		b.MOVQ(reg.RDX, x86.Word(out, 0))
		b.MOVQ(b.BaseSlot("q"), out)
		b.LEAQ(indexed(x86.Word(out, -1), j), out)
		b.SUBQ(operand.U8(1), j)
		b.JCC(more)
	}
	b.CMPQ(b.parked, operand.I8(-doubtfulFraction))
	b.JCC(doubt)
	putDigit(again)
	b.Here(done)
	b.finish()

	b.Here(doubt)
	b.settle()
	putDigit(estimate)
	b.JMP(done)
}

func (b adxBasecase) resultSlot() operand.Mem {
	result, err := b.ReturnIndex(0).Resolve()
	if err != nil {
		panic(err)
	}
	return result.Addr
}

// startUnshifted finds the first digit, 0 or 1, by a comparison, so that its row need not wait for the reciprocal.
// The fraction is in doubt where the top word of x is equal to y's, or just below it.
func (b adxBasecase) startUnshifted(head, y operand.Mem, yTop reg.Register) {
	b.Comment("e = ^y, w = the top n-1 words of x")
	b.move(0, complement(b.window), y, b.inverted(b.unchanged))
	b.move(1, b.window, head, b.unchanged)
	b.MOVQ(operand.U32(1), b.scale)
	b.MOVQ(b.fromTop(head, 2), b.p1)
	if b.unrolled == 2 {
		b.MOVQ(at(head, -1), b.next)
	}
	b.Comment("(digit, fraction) = B + the top word of x - that of y - 1")
	b.MOVQ(b.p1, b.fraction)
	b.MOVQ(operand.U32(1), b.digit)
	b.STC()
	b.SBBQ(yTop, b.fraction)
	b.SBBQ(operand.U8(0), b.digit)
}

func (b adxBasecase) startShifted(head, y operand.Mem, yTop reg.Register) {
	b.Comment("e = ^(y << shift), w = the top n-1 words of x << shift")
	b.MOVQ(powerOfTwoADX(b.Func, normalizingShiftADX(b.Func, yTop)), reg.RDX)
	b.MOVQ(reg.RDX, b.scale)
	b.move(0, complement(b.window), y, b.inverted(b.scaled(b.Zero())))
	b.XORQ(b.p2, b.p2)
	b.move(1, b.window, head, b.scaled(b.p2))
	b.MOVQ(b.fromTop(b.window, 2), b.p1)
}

func (b adxBasecase) bringIn(j reg.Register, lowest operand.Op) {
	b.Comment("(w, next) += x[j] << shift")
	spill := b.Base("x")
	b.MOVQ(indexed(x86.Word(spill, 0), j), reg.RDX)
	b.MULXQ(b.scale, b.next, spill)
	b.ORQ(spill, lowest)
}

func (b adxBasecase) estimate() {
	b.Comment("(digit, fraction) = (p2, p1)·(1, v1, v0)/B², without the lowest products")
	lo, hi := b.GP64(), b.GP64()
	b.MOVQ(b.p1, reg.RDX)
	b.MULXQ(b.ArgSlot("v1"), b.fraction, b.fraction)
	b.MOVQ(b.p2, reg.RDX)
	b.MULXQ(b.ArgSlot("v1"), lo, b.digit)
	b.MULXQ(b.ArgSlot("v0"), hi, hi)
	b.ADDQ(b.p1, b.fraction)
	b.ADCQ(operand.U8(0), b.p2)
	b.ADDQ(lo, b.fraction)
	b.ADCQ(b.p2, b.digit)
	b.ADDQ(hi, b.fraction)
	b.ADCQ(operand.U8(0), b.digit)
}

// twoWordRow subtracts digit·y from a w that is (p2, p1), and leaves the digit in DX.
func (b adxBasecase) twoWordRow() {
	b.Comment("w = (w, next) + digit·e + digit mod B²")
	b.MOVQ(b.digit, reg.RDX)
	b.MOVQ(b.p1, b.p2)
	b.MOVQ(b.next, b.p1)
	b.addTopProducts(reg.RDX)
	b.MOVQ(b.p1, b.window)
	b.MOVQ(b.p2, at(b.window, 1))
}

// row subtracts digit·y, and leaves that digit in DX. It finds the top two words first, but for the carries from below,
// and estimates the next digit from them, so that the multiplier never waits between rows.
func (b adxBasecase) row() {
	b.Comment("(p2, p1) = the top of (w, next) + digit·e mod B^n")
	below, lo, hi := b.Copy(b.digit), b.GP64(), b.GP64()
	b.MOVQ(b.digit, reg.RDX)
	b.MULXQ(b.fromTop(complement(b.window), 3), lo, hi)
	b.MOVQ(b.fromTop(b.window, 2), b.p2)
	b.MOVQ(b.fromTop(b.window, 3), b.p1)
	b.addTopProducts(hi)
	b.MOVQ(b.p1, b.fromTop(b.window, 2))
	b.MOVQ(b.p2, b.fromTop(b.window, 1))
	b.estimate()

	b.Comment("w = (w, next) + DX·e + DX mod B^n")
	b.MOVQ(below, reg.RDX)
	b.lowWords(below)
	b.ADOXQ(below, lo)
	b.ADCXQ(b.next, lo)
	b.MOVQ(lo, b.fromTop(b.window, 3))
	zero := b.Copy(operand.U32(0))
	for _, k := range []int{2, 1} {
		exact := b.Copy(b.fromTop(b.window, k))
		b.ADOXQ(zero, exact)
		b.ADCXQ(zero, exact)
		b.MOVQ(exact, b.fromTop(b.window, k))
	}
}

// addTopProducts adds DX times the top two words of e, and below, to (p2, p1).
func (b adxBasecase) addTopProducts(below reg.Register) {
	e, lo, hi := complement(b.window), b.GP64(), b.GP64()
	b.MULXQ(b.fromTop(e, 2), lo, hi)
	top := b.Copy(b.fromTop(e, 1))
	b.IMULQ(reg.RDX, top)
	b.ADDQ(lo, b.p1)
	b.ADCQ(hi, b.p2)
	b.ADDQ(below, b.p1)
	b.ADCQ(top, b.p2)
}

// lowWords is the row's first n - 3 words. Each lands one place above the word that it was added to, so next ends as
// the old word n-4. The carry ends as below plus the carry and overflow flags.
func (b adxBasecase) lowWords(below reg.Register) {
	zero := b.GP64()
	clearFlags := func() { b.XORL(zero.As32(), zero.As32()) }
	if b.unrolled > 0 {
		clearFlags()
	} else {
		defer clearFlags()
	}
	loop := x86.Loop{Unroll: 8, Enter: clearFlags, Leave: func() { b.ADCQ(zero, below) }}
	b.blocks(3, loop, func(arrays []operand.Mem, count int) {
		w, carry := arrays[0], below
		var pending reg.Register
		for i := range count {
			lo, hi := b.GP64(), b.GP64()
			b.MULXQ(complement(at(w, i)), lo, hi)
			b.ADOXQ(carry, lo)
			if i == 0 {
				b.ADCXQ(b.next, lo)
			} else {
				b.ADCXQ(at(w, i-1), lo)
				b.MOVQ(pending, at(w, i-1))
			}
			pending, carry = lo, hi
		}
		if count > 0 {
			b.MOVQ(at(w, count-1), b.next)
			b.MOVQ(pending, at(w, count-1))
			b.MOVQ(carry, below)
		}
		if b.unrolled == 0 {
			b.ADOXQ(zero, below)
		}
	}, b.window)
}

// settle corrects the digit in DX, whose fraction was in doubt, and rereads the top words.
func (b adxBasecase) settle() {
	exact := b.NewLabel("exact")
	addComplement := func(keep bool) (top reg.Register) {
		top, w := b.GP64(), b.GP64()
		b.LEAQ(b.window, w)
		b.STC()
		b.Repeat(b.Len("y"), func() {
			b.MOVQ(x86.Word(w, 0), top)
			b.ADCQ(complement(x86.Word(w, 0)), top)
			if keep {
				b.MOVQ(top, x86.Word(w, 0))
			}
			b.Advance(1, w)
		})
		return top
	}
	b.Comment("if w + e + 1 is not negative, keep it and raise the digit")
	top := addComplement(false)
	b.TESTQ(top, top)
	b.JMI(exact)
	addComplement(true)
	b.INCQ(reg.RDX)
	b.Here(exact)
	b.MOVQ(b.fromTop(b.window, 1), b.p2)
	b.MOVQ(b.fromTop(b.window, 2), b.p1)
}

func (b adxBasecase) finish() {
	b.Comment("r = w >> shift")
	b.CMPQ(b.LenSlot("r"), operand.U8(0))
	b.Unless(b.JNE, b.RET)
	r, shift := x86.Word(b.Base("r"), 0), b.GP64()
	b.TZCNTQ(b.scale, shift)
	b.TESTQ(shift, shift)
	b.Unless(b.JNE, func() {
		b.move(0, r, b.window, b.unchanged)
		b.RET()
	})
	b.NEGQ(shift)
	b.MOVQ(powerOfTwoADX(b.Func, shift), reg.RDX)
	spill := b.GP64()
	b.MULXQ(b.window, spill, spill)
	b.move(1, r, at(b.window, 1), b.scaled(spill))
	b.MOVQ(spill, b.fromTop(r, 1))
	b.RET()
}
