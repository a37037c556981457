package divide

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"

	"github.com/numtower/numtower/gen_asm/arm"
)

// largestInRegisters is the longest divisor whose rows keep w and e in registers.
const largestInRegisters = 6

// An arm64Basecase emits schoolbook division.
type arm64Basecase struct {
	*arm.Func
	shift  shifter
	window arm.Reg // points at w, with e lying maxBasecaseDivisor words above
	q, x   arm.Reg // step down
	out    arm.Reg // where the digit goes: the first to the word above e, the others to q
	left   arm.Reg // digits still to find
	v1, v0 arm.Reg

	digit, fraction arm.Reg
	doubt, done     operand.LabelRef
}

func basecaseARM64(f *arm.Func) {
	b := arm64Basecase{
		Func: f, window: f.Local(2*maxBasecaseDivisor + 1), q: f.Base("q"), x: f.Base("x"), left: f.Len("x"),
		v1: f.Arg("v1"), v0: f.Arg("v0"), out: f.Reg(), digit: f.Reg(), fraction: f.Reg(),
		doubt: f.NewLabel("doubt"), done: f.NewLabel("done"),
	}
	b.start()
	resume := f.NewLabel("resume")
	f.Label(resume)
	for n := 2; n <= largestInRegisters; n++ {
		f.Scope(func() { f.Op("CMP", arm.Imm(int64(n)), f.Len("y")) })
		f.Unless(func() { f.Scope(func() { b.rowsInRegisters(n) }) }, "BNE")
	}
	f.Scope(b.rowsInMemory)

	f.Label(b.doubt)
	f.Scope(b.settle)
	b.putDigit(resume)
	f.Label(b.done)
	b.finish()
}

func (b *arm64Basecase) start() {
	b.Op("ADD", arm.Imm(8*2*maxBasecaseDivisor), b.window, b.out)
	b.Scope(func() {
		n, y := b.Len("y"), b.Base("y")
		past(b.Func, n, y)
		b.Op("MOVD", arm.Word(y, -1), b.digit)
		b.Op("SUB", n, b.left)
	})
	b.shift = normalizer(b.Func, b.digit)
	past(b.Func, b.left, b.q)
	b.Op("ADD", arm.Imm(1), b.left)
	past(b.Func, b.left, b.x)

	b.Comment("e = ^(y << shift), w = the top n-1 words of x << shift")
	b.Scope(func() {
		n, y, x, w, ySpill, xSpill := b.Len("y"), b.Base("y"), b.Copy(b.x), b.Copy(b.window), b.Copy(arm.ZR), b.Copy(arm.ZR)
		shifted := func(from, spill arm.Reg) arm.Reg {
			word, below := b.LoadNext(from, 1)[0], b.Copy(spill)
			b.shift.left(word, spill)
			b.Op("ORR", below, word)
			return word
		}
		wordOfE := func() {
			word := shifted(y, ySpill)
			b.Op("MVN", word, word)
			b.Op("MOVD", word, arm.Word(w, maxBasecaseDivisor))
		}
		b.Op("SUB", arm.Imm(1), n)
		b.Repeat(n, func() {
			b.Scope(wordOfE)
			b.Op("MOVD.P", shifted(x, xSpill), arm.Word(w, 1))
		})
		wordOfE()
		b.Op("MOVD", xSpill, arm.Word(w, 0))
	})
}

// putDigit stores the digit, and goes to more unless it was the last.
func (b arm64Basecase) putDigit(more operand.LabelRef) {
	b.Op("MOVD", b.digit, arm.Word(b.out, 0))
	b.Advance(-1, b.q)
	b.Op("MOVD", b.q, b.out)
	b.Op("SUB", arm.Imm(1), b.left)
	b.Op("CBNZ", b.left, more)
}

// rows emits the loop over the digits. saveWindow puts w in memory on the way out.
func (b arm64Basecase) rows(row, saveWindow func()) {
	top, leave := b.NewLabel("row"), b.NewLabel("leave")
	b.Label(top)
	b.Scope(row)
	b.Op("CMN", arm.Imm(doubtfulFraction), b.fraction)
	b.Op("BHS", leave)
	b.putDigit(top)
	b.Label(leave)
	saveWindow()
	b.Op("CBZ", b.left, b.done)
	b.Op("JMP", b.doubt)
}

func (b arm64Basecase) rowsInRegisters(n int) {
	b.Comment(fmt.Sprintf("len(y) = %d", n))
	w, e := b.Load(b.window, 0, n), b.Regs(n)
	for i := range e {
		b.Op("MOVD", arm.Word(b.window, maxBasecaseDivisor+i), e[i])
	}
	b.rows(func() {
		moved := append([]arm.Reg{b.bringIn(w[0])}, w[:n-1]...)
		b.estimate(w[n-1], w[n-2])
		b.accumulate(moved, e, b.digit, false)
		for i := n - 1; i >= 0; i-- {
			b.Op("MOVD", moved[i], w[i])
		}
	}, func() { b.Store(b.window, 0, w) })
}

func (b arm64Basecase) rowsInMemory() {
	b.rows(func() {
		lowest := b.Load(b.window, 0, 1)
		next := b.bringIn(lowest[0])
		b.Store(b.window, 0, lowest)
		n, w, e := b.Len("y"), b.Copy(b.window), lowest[0]
		b.Scope(func() {
			b.Op("ADD", arm.Shl(n, 3), w, e)
			top := b.Load(e, -2, 2)
			b.estimate(top[1], top[0])
		})
		b.Op("ADD", arm.Imm(8*maxBasecaseDivisor), w, e)
		carry := b.Copy(b.digit)
		b.Loop(n, 4, func(count int) {
			old := b.Load(w, 0, count)
			moved := append([]arm.Reg{next}, old[:count-1]...)
			b.accumulate(moved, b.LoadNext(e, count), carry, true)
			b.StoreNext(w, moved)
			b.Op("MOVD", old[count-1], next)
		})
	}, func() {})
}

func (b arm64Basecase) bringIn(lowest arm.Reg) (next arm.Reg) {
	b.Comment("(w, next) += x[j] << shift")
	next = b.Reg()
	b.Op("MOVD.W", arm.Word(b.x, -1), next)
	b.shift.left(next, b.fraction)
	b.Op("ORR", b.fraction, lowest)
	return next
}

func (b arm64Basecase) estimate(p2, p1 arm.Reg) {
	b.Comment("(digit, fraction) = (p2, p1)·(1, v1, v0)/B², without the lowest products")
	b.Scope(func() {
		t := b.Reg()
		b.Op("MUL", b.v1, p2, b.fraction)
		b.Op("UMULH", b.v1, p2, b.digit)
		b.Op("ADDS", p1, b.fraction)
		b.Op("ADC", p2, b.digit)
		for _, pair := range [][2]arm.Reg{{b.v1, p1}, {b.v0, p2}} {
			b.Op("UMULH", pair[0], pair[1], t)
			b.Op("ADDS", t, b.fraction)
			b.Op("ADC", arm.ZR, b.digit)
		}
	})
}

// accumulate adds digit·e + carry to w: first the low halves, then the high ones. With carryOut, it updates carry.
func (b arm64Basecase) accumulate(w, e []arm.Reg, carry arm.Reg, carryOut bool) {
	b.Comment("w += digit·e + carry")
	t, above, opcode := b.Reg(), arm.ZR, "ADDS"
	for i := range w {
		b.Op("MUL", b.digit, e[i], t)
		b.Op(opcode, t, w[i])
		opcode = "ADCS"
	}
	if carryOut {
		above = b.Reg()
		b.Op("UMULH", b.digit, e[len(e)-1], above)
		b.Op("ADC", arm.ZR, above)
	}
	b.Op("ADDS", carry, w[0])
	for i := 1; i < len(w); i++ {
		b.Op("UMULH", b.digit, e[i-1], t)
		b.Op("ADCS", t, w[i])
	}
	if carryOut {
		b.Op("ADC", arm.ZR, above, carry)
	}
}

// settle corrects a digit whose fraction was in doubt.
func (b arm64Basecase) settle() {
	exact, top, t := b.NewLabel("exact"), b.Reg(), b.Reg()
	addComplement := func(keep bool) {
		w := b.Copy(b.window)
		b.Op("CMP", arm.ZR, w) // sets the carry
		b.Repeat(b.Len("y"), func() {
			b.Op("MOVD", arm.Word(w, 0), top)
			b.Op("MOVD", arm.Word(w, maxBasecaseDivisor), t)
			b.Op("ADCS", t, top)
			if keep {
				b.Op("MOVD", top, arm.Word(w, 0))
			}
			b.Advance(1, w)
		})
	}
	b.Comment("if w + e + 1 is not negative, keep it and raise the digit")
	addComplement(false)
	b.Op("TBNZ", arm.Imm(63), top, exact)
	addComplement(true)
	b.Op("ADD", arm.Imm(1), b.digit)
	b.Label(exact)
}

func (b arm64Basecase) finish() {
	b.Op("MOVD", arm.Word(b.window, 2*maxBasecaseDivisor), b.digit)
	b.Comment("r = w >> shift")
	r, n, above := b.Base("r"), b.Len("r"), b.Copy(arm.ZR)
	past(b.Func, n, r, b.window)
	b.Loop(n, 1, func(int) {
		word, spill := b.Reg(), b.Reg()
		b.Op("MOVD.W", arm.Word(b.window, -1), word)
		b.shift.right(word, spill)
		b.Op("ORR", above, word)
		b.Op("MOVD.W", word, arm.Word(r, -1))
		b.Op("MOVD", spill, above)
	})
	b.Ret(b.digit)
}
