package radix52

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/x86"
)

// barrettVectors is the longest divisor of DivSmall52.
const barrettVectors = 5

func divSmall52(f *x86.Func) {
	const operandBytes = 64 * barrettVectors
	frame := f.GP64()
	f.LEAQ(f.AllocLocal(2*operandBytes+64).Offset(63), frame)
	f.ANDQ(operand.I8(-64), frame)
	head, low := x86.Word(frame, 0), x86.Word(frame, 0).Offset(operandBytes)
	m := f.Len("prepared")
	f.SHRQ(operand.U8(4), m)

	s := newSplitter(f)
	s.mask = digitMask(f)
	split := func(to operand.Mem, x, left reg.GPVirtual) {
		d, end := f.GP64(), f.Copy(m)
		f.LEAQ(to, d)
		f.SHLQ(operand.U8(6), end)
		f.ADDQ(d, end)
		s.all(d, end, x, left)
	}
	f.Comment("the digits of x from word len(r) - 2 up, and of its low words")
	x, left := endOf(f, "x"), byteCount(f, "q", ofWords)
	f.ADDQ(operand.U8(8), left)
	f.SUBQ(left, x)
	split(head, x, left)
	split(low, f.Base("x"), byteCount(f, "x", ofWords))

	fraction, done := f.GP64(), f.NewLabel("done")
	f.Switch(m, 2, barrettVectors, func(m int) {
		barrettStep(f, head, low, m, s.mask, fraction)
		f.JMP(done)
	})
	f.Here(done)
	remainder := f.GP64()
	f.LEAQ(low, remainder)
	join(f, f.Base("r"), remainder, byteCount(f, "r", ofWords))
	join(f, f.Base("q"), frame, byteCount(f, "q", ofWords))
	f.RetVector(fraction)
}

// barrettStep replaces the m vectors at head by the digits of the quotient, and those at low by the columns of the
// remainder.
func barrettStep(f *x86.Func, head, low operand.Mem, m int, mask reg.VecVirtual, fraction reg.Register) {
	z := start(f, "prepared")
	f.Comment("(q, fraction) = the top half of head·z")
	q := make([]reg.VecVirtual, m)
	for k := range q {
		q[k] = f.Zero512()
	}
	addHalfProduct(f, q, head, z, m)
	carryAll(f, q, mask)
	f.VMOVQ(q[0].AsX(), fraction)

	f.Comment("r = low + q + the low half of q·e")
	r := make([]reg.VecVirtual, m)
	q = append(q, f.Zero512())
	for k := range r {
		f.VALIGNQ(operand.U8(1), q[k], q[k+1], q[k])
		f.VMOVDQU64(q[k], head.Offset(64*k))
		r[k] = f.ZMM()
		f.VPADDQ(low.Offset(64*k), q[k], r[k])
	}
	addHalfProduct(f, r, head, z.Offset(64*(m+1)), 0)
	for k, v := range r {
		f.VMOVDQU64(v, low.Offset(64*k))
	}
}

// addHalfProduct adds to the m vectors of sum the columns of a·b from vector first on, which is 0 or m. Both operands
// have m vectors, and b has a vector of zeros on the side where the product is cut off.
func addHalfProduct(f *x86.Func, sum []reg.VecVirtual, a, b operand.Mem, first int) {
	m, lowest := len(sum), min(first, 1)
	digits, from := f.GP64(), f.GP64()
	f.LEAQ(a, digits)
	f.LEAQ(b.Offset(64*lowest), from)
	high, windows := make([]reg.VecVirtual, m), make([]reg.VecVirtual, m)
	for k := range m {
		high[k], windows[k] = f.Zero512(), f.Load512(x86.Word(from, lanes*k))
	}
	// Turn i takes lane i of each vector of a, and b moved up by i lanes for the low halves and i + 1 for the high.
	f.Repeat(f.Copy(operand.U32(lanes)), func() {
		f.Advance(-1, from)
		spread := make([]reg.VecVirtual, m)
		for j := range spread {
			spread[j] = f.ZMM()
			f.VPBROADCASTQ(x86.Word(digits, lanes*j), spread[j])
		}
		for w, window := range windows {
			each := func(multiplyAdd func(...operand.Op), to []reg.VecVirtual) {
				for j, digit := range spread {
					if k := j + lowest + w - first; 0 <= k && k < m {
						multiplyAdd(window, digit, to[k])
					}
				}
			}
			each(f.VPMADD52LUQ, sum)
			f.VMOVDQU64(x86.Word(from, lanes*w), window)
			each(f.VPMADD52HUQ, high)
		}
		f.Advance(1, digits)
	})
	for k := range sum {
		f.VPADDQ(high[k], sum[k], sum[k])
	}
}

// carryAll makes digits of the columns c, whose value fits. One round is nearly always enough.
func carryAll(f *x86.Func, c []reg.VecVirtual, mask reg.VecVirtual) {
	again, large := f.NewLabel("carry"), f.K()
	f.Here(again)
	below, union := f.Zero512(), f.Zero512()
	for _, t := range c {
		over := f.ZMM()
		f.VPSRLQ(operand.U8(digitBits), t, over)
		f.VPANDQ(mask, t, t)
		f.VALIGNQ(operand.U8(lanes-1), below, over, below)
		f.VPADDQ(below, t, t)
		f.VPORQ(t, union, union)
		below = over
	}
	f.VPCMPUQ(x86.Less, union, mask, large)
	f.KORTESTB(large, large)
	f.JNE(again)
}
