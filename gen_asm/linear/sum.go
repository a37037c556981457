package linear

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/arm"
	"github.com/numtower/numtower/gen_asm/x86"
)

func (e Effect) sumADX(f *x86.Func) {
	carry := f.Arg("carry")
	e.SumADX(f, f.Base("z"), f.Base("x"), f.Base("y"), f.Len("z"), carry)
	f.Ret(carry)
}

// SumADX emits z = x ± y ± carry over n words. It steps the three distinct pointers, consumes n and updates carry.
func (e Effect) SumADX(f *x86.Func, z, x, y, n, carry reg.Register) {
	f.Comment(pick(e, "z = x + y + carry", "z = x - y - carry"))
	f.Loop(x86.Loop{
		Count: n, Pointers: []reg.Register{z, x, y}, Unroll: 8,
		Enter: func() { f.NEGQ(carry) },
		Body: func(n int) {
			for i := range n {
				t := f.Copy(x86.Word(x, i))
				pick(e, f.ADCQ, f.SBBQ)(x86.Word(y, i), t)
				f.MOVQ(t, x86.Word(z, i))
			}
		},
		Leave: func() { f.SBBQ(carry, carry) }, // 0 or -1: Enter reads either sign
	})
	f.ANDQ(operand.U8(1), carry)
}

// sumIFMA adds eight words at a time and ripples the carries between them through masks. The last few words, or all
// of a short sum, take the scalar chain.
func (e Effect) sumIFMA(f *x86.Func) {
	const lanes, shortest = 8, 16
	z, x, y, n, carry := f.Base("z"), f.Base("x"), f.Base("y"), f.Len("z"), f.Arg("carry")
	f.CMPQ(n, operand.U8(shortest))
	f.Unless(f.JCS, func() {
		vectors, minusOne := f.Copy(n), f.Ones512()
		f.SHRQ(operand.U8(3), vectors)
		f.Loop(x86.Loop{
			Count: vectors, Unroll: 2,
			Body: func(vectors int) {
				for i := range vectors {
					a, b := f.Load512(x86.Word(x, lanes*i)), f.Load512(x86.Word(y, lanes*i))
					f.VMOVDQU64(e.sumVector(f, a, b, minusOne, carry), x86.Word(z, lanes*i))
				}
				f.Advance(lanes*vectors, z, x, y)
			},
		})
		f.VZEROUPPER()
		f.ANDQ(operand.U8(lanes-1), n)
		f.Unless(f.JNE, func() { f.Ret(carry) })
	})
	e.SumADX(f, z, x, y, n, carry)
	f.Ret(carry)
}

func (e Effect) sumVector(f *x86.Func, a, b, minusOne reg.VecVirtual, carry reg.GPVirtual) reg.VecVirtual {
	t, generate, propagate := f.ZMM(), f.K(), f.K()
	if e == Minus {
		f.VPSUBQ(b, a, t)
		f.VPCMPUQ(x86.Less, b, a, generate)
		f.VPCMPEQQ(b, a, propagate)
	} else {
		f.VPADDQ(b, a, t)
		f.VPCMPUQ(x86.Less, a, t, generate)
		f.VPCMPEQQ(minusOne, t, propagate)
	}
	pick(e, f.VPSUBQ, f.VPADDQ)(minusOne, t, f.Ripple(generate, propagate, carry), t)
	return t
}

func (e Effect) sumARM64(f *arm.Func) {
	carry := f.Arg("carry")
	e.SumARM64(f, f.Base("z"), f.Base("x"), f.Base("y"), f.Len("z"), carry)
	f.Ret(carry)
}

// SumARM64 is [Effect.SumADX] for arm64, where the carry flag is set when there is no borrow.
func (e Effect) SumARM64(f *arm.Func, z, x, y, n, carry arm.Reg) {
	f.Comment(pick(e, "z = x + y + carry", "z = x - y - carry"))
	if e == Minus {
		f.Op("CMP", carry, arm.ZR)
	} else {
		f.Op("CMP", arm.Imm(1), carry)
	}
	f.Loop(n, 8, func(n int) {
		a, b := f.LoadNext(x, n), f.LoadNext(y, n)
		for i := range n {
			f.Op(pick(e, "ADCS", "SBCS"), b[i], a[i])
		}
		f.StoreNext(z, a)
	})
	f.Op("CSET", pick(e, arm.HS, arm.LO), carry)
}
