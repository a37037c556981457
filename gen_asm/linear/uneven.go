package linear

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/arm"
	"github.com/numtower/numtower/gen_asm/x86"
)

// A sum of limbs takes y's whole words, then its odd limb, then words of x for as long as the carry lasts, and copies
// the rest. One call does it all, because on short operands each further one would cost as much as the arithmetic.

const limbBytes = 4

func (e Effect) unevenSum(sum wordSum) func(*x86.Func) {
	return func(f *x86.Func) {
		z, x, y, n, carry := f.Base("z"), f.Base("x"), f.Base("y"), f.Len("y"), f.Zero()
		rest, short := f.Copy(n), f.NewLabel("short")
		f.ANDQ(operand.I8(-2), rest)
		f.NEGQ(rest)
		f.ADDQ(f.LenSlot("x"), rest)
		f.SHRQ(operand.U8(1), n)
		f.JEQ(short)
		sum(f, z, x, y, n, carry, func() {
			f.TESTQ(rest, rest)
			f.JNE(short)
			f.Ret(carry)
		})
		f.Here(short)
		e.finishLimbs(f, z, x, y, rest, carry)
	}
}

func (e Effect) finishLimbs(f *x86.Func, z, x, y, rest, carry reg.GPVirtual) {
	step := func(limbs int, other operand.Op) {
		move, add, t := f.MOVQ, pick(e, f.ADCQ, f.SBBQ), reg.Register(f.GP64())
		if limbs == 1 {
			move, add, t = f.MOVL, pick(e, f.ADCL, f.SBBL), f.GP32()
		}
		move(x86.Word(x, 0), t)
		f.NEGQ(carry)
		add(other, t)
		move(t, x86.Word(z, 0))
		f.SBBQ(carry, carry)
		f.NEGQ(carry)
		f.ADDQ(operand.U8(limbs*limbBytes), z)
		f.ADDQ(operand.U8(limbs*limbBytes), x)
		f.SUBQ(operand.U8(limbs), rest)
	}
	ripple, last := f.NewLabel("ripple"), f.NewLabel("last")
	f.TESTQ(operand.U32(1), f.LenSlot("y"))
	f.Unless(f.JEQ, func() { step(1, x86.Word(y, 0)) })
	f.Comment("the carry is as likely as not, so no branch waits for it before the first word")
	f.Here(ripple)
	f.CMPQ(rest, operand.U8(1))
	f.JLS(last)
	step(2, operand.U8(0))
	f.TESTQ(carry, carry)
	f.JNE(ripple)
	f.CMPQ(z, x)
	f.Unless(f.JNE, func() { f.Ret(carry) })
	copyLimbs(f, z, x, rest, func() { f.Ret(carry) })

	f.Here(last)
	f.Unless(f.JNE, func() { step(1, operand.U8(0)) })
	f.Ret(carry)
}

// copyLimbs copies n limbs to a z that starts no later than x if they overlap. Each range of lengths is covered by
// moves from both ends, which meet or cross, and which read before they write.
func copyLimbs(f *x86.Func, z, x, n reg.Register, done func()) {
	const vectorBytes, turnBytes = 32, 4 * 32
	type move struct {
		emit     func(from, to operand.Op)
		register func() reg.Register
	}
	moves := map[int]move{
		4:           {f.MOVL, func() reg.Register { return f.GP32() }},
		8:           {f.MOVQ, func() reg.Register { return f.GP64() }},
		16:          {func(from, to operand.Op) { f.VMOVDQU(from, to) }, func() reg.Register { return f.XMM() }},
		vectorBytes: {func(from, to operand.Op) { f.VMOVDQU(from, to) }, func() reg.Register { return f.YMM() }},
	}
	// read takes bytes from an address of x, and returns what writes them to the same place in z.
	read := func(at operand.Mem, bytes int) (write func()) {
		m, held := moves[min(bytes, vectorBytes)], []reg.Register{}
		for offset := 0; offset < bytes; offset += vectorBytes {
			held = append(held, m.register())
			at.Base = x
			m.emit(at.Offset(offset), held[len(held)-1])
		}
		return func() {
			for i, r := range held {
				at.Base = z
				m.emit(r, at.Offset(i*vectorBytes))
			}
		}
	}
	end := func(bytes int) operand.Mem { return operand.Mem{Index: n, Scale: limbBytes, Disp: -bytes} }
	ends := func(bytes int) {
		head, tail := read(operand.Mem{}, bytes), read(end(bytes), bytes)
		head()
		tail()
		if bytes >= vectorBytes {
			f.VZEROUPPER()
		}
		done()
	}
	upTo := func(bytes int, body func()) {
		f.CMPQ(n, operand.U8(bytes/limbBytes))
		f.Unless(f.JHI, body)
	}
	f.Comment("copy the rest")
	upTo(2*16, func() {
		upTo(2*8, func() {
			upTo(4, func() {
				f.TESTQ(n, n)
				f.Unless(f.JNE, done)
				ends(4)
			})
			ends(8)
		})
		ends(16)
	})
	for bytes := vectorBytes; bytes <= turnBytes; bytes *= 2 {
		upTo(2*bytes, func() { ends(bytes) })
	}

	head, tail := read(operand.Mem{}, vectorBytes), read(end(turnBytes), turnBytes)
	at, last, top := f.Copy(z), f.GP64(), f.NewLabel("copy")
	f.NEGQ(at)
	f.ANDQ(operand.U8(vectorBytes-1), at) // so that the loop's stores are aligned
	f.IMUL3Q(operand.U8(limbBytes), n, last)
	f.SUBQ(operand.U32(turnBytes), last)
	f.Here(top)
	read(operand.Mem{Index: at, Scale: 1}, turnBytes)()
	f.ADDQ(operand.U32(turnBytes), at)
	f.CMPQ(at, last)
	f.JLT(top)
	head()
	tail()
	f.VZEROUPPER()
	done()
}

func (e Effect) unevenSumARM64(f *arm.Func) {
	z, x, y, n, rest, carry := f.Base("z"), f.Base("x"), f.Base("y"), f.Len("y"), f.Len("x"), f.Copy(arm.ZR)
	f.Op("SUB", n, rest)
	f.Scope(func() {
		words := f.Reg()
		f.Op("LSR", arm.Imm(1), n, words)
		e.SumARM64(f, z, x, y, words, carry)
	})
	// The carry of a limb lands in bit 32 of its word, and so does a borrow.
	t, next := f.Reg(), arm.Operand("4("+x+")")
	limb := func(other arm.Reg) {
		f.Op("MOVWU.P", next, t)
		f.Op(pick(e, "ADD", "SUB"), other, t)
		f.Op("MOVW.P", t, arm.Operand("4("+z+")"))
		f.Op("UBFX", arm.Imm(32), t, arm.Imm(1), carry)
	}
	f.Unless(func() {
		f.Op("MOVWU", arm.Word(y, 0), t)
		f.Op("ADD", t, carry)
		limb(carry)
	}, "TBZ", arm.Imm(0), n)
	f.Unless(func() { limb(carry) }, "TBZ", arm.Imm(0), rest)
	f.Op("LSR", arm.Imm(1), rest)

	ripple, settled := f.NewLabel("ripple"), f.NewLabel("settled")
	f.Label(ripple)
	f.Op("CBZ", rest, settled)
	f.Op("MOVD.P", arm.Word(x, 1), t)
	f.Op(pick(e, "ADDS", "SUBS"), carry, t)
	f.Op("MOVD.P", t, arm.Word(z, 1))
	f.Op("CSET", pick(e, arm.HS, arm.LO), carry)
	f.Op("SUB", arm.Imm(1), rest)
	f.Op("CBNZ", carry, ripple)
	f.Op("CMP", z, x)
	f.Unless(func() { f.Loop(rest, 8, func(n int) { f.StoreNext(z, f.LoadNext(x, n)) }) }, "BEQ")
	f.Label(settled)
	f.Ret(carry)
}
