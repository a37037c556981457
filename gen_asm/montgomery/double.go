package montgomery

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/x86"
)

// A product of two words waits far longer than it keeps the multiplier busy, so these are laid out for latency. The low
// half of t gives the whole q for which q·m has the same low half, and (t - q·m)/B² is the difference of the high halves.

// Where each pair of words lies in the state.
const (
	modulusAt = 0
	inverseAt = 2
	squareAt  = 4
	bucketsAt = 6
)

type double [2]reg.Register

func bucketsADX(f *x86.Func) {
	state, x := f.Arg("state"), double{f.GP64(), f.GP64()}
	at := func(i int) operand.Mem { return x86.Word(state, i) }
	square := func() {
		for i, r := range reduceDoubleADX(f, at, squareDoubleADX(f, x)) {
			f.MOVQ(r, x[i])
		}
	}
	f.MOVQ(at(squareAt), x[0])
	f.MOVQ(at(squareAt+1), x[1])
	f.Repeat(f.ArgSlot("count"), func() {
		f.MOVQ(x[0], at(squareAt))
		f.MOVQ(x[1], at(squareAt+1))
		square()
		f.Comment("bucket[e mod 4] *= the square before")
		offset := f.Arg("e")
		f.SHRQ(operand.U8(2), f.ArgSlot("e"))
		f.ANDQ(operand.U8(3), offset)
		f.ADDQ(offset, offset)
		bucket := at(bucketsAt).Idx(offset, 8)
		for i, r := range reduceDoubleADX(f, at, mulDoubleADX(f, [2]operand.Op{at(squareAt), at(squareAt + 1)}, bucket)) {
			f.MOVQ(r, bucket.Offset(8*i))
		}
		square()
	})
	f.MOVQ(x[0], at(squareAt))
	f.MOVQ(x[1], at(squareAt+1))
	f.RET()
}

// timesDX returns the two words of DX·y.
func timesDX(f *x86.Func, y operand.Op) (lo, hi reg.Register) {
	lo, hi = f.GP64(), f.GP64()
	f.MULXQ(y, lo, hi)
	return lo, hi
}

// addMiddle adds two words to the middle two of t.
func addMiddle(f *x86.Func, t [4]reg.Register, lo, hi reg.Register) {
	f.ADDQ(lo, t[1])
	f.ADCQ(hi, t[2])
	f.ADCQ(operand.U8(0), t[3])
}

func squareDoubleADX(f *x86.Func, x double) (t [4]reg.Register) {
	f.MOVQ(x[0], reg.RDX)
	t[0], t[1] = timesDX(f, x[0])
	lo, hi := timesDX(f, x[1])
	f.MOVQ(x[1], reg.RDX)
	t[2], t[3] = timesDX(f, x[1])
	addMiddle(f, t, lo, hi)
	addMiddle(f, t, lo, hi)
	return t
}

func mulDoubleADX(f *x86.Func, x [2]operand.Op, y operand.Mem) (t [4]reg.Register) {
	f.MOVQ(x[0], reg.RDX)
	t[0], t[1] = timesDX(f, y)
	lo, hi := timesDX(f, y.Offset(8))
	t[2] = hi
	f.ADDQ(lo, t[1])
	f.ADCQ(operand.U8(0), t[2])
	f.MOVQ(x[1], reg.RDX)
	lo, hi = timesDX(f, y)
	upper, top := timesDX(f, y.Offset(8))
	t[3] = top
	addMiddle(f, t, lo, upper)
	f.ADDQ(hi, t[2])
	f.ADCQ(operand.U8(0), t[3])
	return t
}

func reduceDoubleADX(f *x86.Func, at func(int) operand.Mem, t [4]reg.Register) double {
	f.Comment("q = t·inverse mod B²; z = (t - q·m)/B², plus m if that is negative")
	f.MOVQ(t[0], reg.RDX)
	q0, q1 := timesDX(f, at(inverseAt))
	f.IMULQ(at(inverseAt+1), t[0])
	f.IMULQ(at(inverseAt), t[1])
	f.ADDQ(t[0], q1)
	f.ADDQ(t[1], q1)
	u := mulDoubleADX(f, [2]operand.Op{q0, q1}, at(modulusAt))
	lo, hi := f.Copy(t[2]), f.Copy(t[3])
	f.ADDQ(at(modulusAt), lo)
	f.ADCQ(at(modulusAt+1), hi)
	f.SUBQ(u[2], lo)
	f.SBBQ(u[3], hi)
	f.SUBQ(u[2], t[2])
	f.SBBQ(u[3], t[3])
	f.CMOVQCS(lo, t[2])
	f.CMOVQCS(hi, t[3])
	return double{t[2], t[3]}
}
