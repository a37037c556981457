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
