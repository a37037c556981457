package linear

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/arm"
	"github.com/numtower/numtower/gen_asm/x86"
)

func (e Effect) rowFormula() string {
	return [...]string{Set: "z = x·y + carry", Plus: "z += x·y + carry", Minus: "z -= x·y + carry"}[e]
}

func (e Effect) rowADX(f *x86.Func) {
	carry := f.Arg("carry")
	f.MOVQ(f.ArgSlot("y"), reg.RDX)
	e.RowADX(f, f.Base("z"), f.Base("x"), f.Len("z"), carry)
	f.Ret(carry)
}

// RowADX emits the effect of x·DX + carry on n words of z. It steps both pointers, consumes n, and leaves the word
// carried or borrowed in carry.
//
// The overflow flag joins the halves of neighbouring products while the carry flag adds them to z. There is no
// two-chain subtraction, so z - p is z + ^p + 1.
func (e Effect) RowADX(f *x86.Func, z, x, n, carry reg.Register) {
	f.Comment(e.rowFormula())
	zero := f.GP64()
	f.Loop(x86.Loop{
		Count: n, Pointers: []reg.Register{z, x}, Unroll: 8,
		Enter: func() {
			f.XORL(zero.As32(), zero.As32())
			if e == Minus {
				f.STC()
			}
		},
		Body: func(n int) {
			below := carry
			for i := range n {
				lo, hi := f.GP64(), reg.Register(f.GP64())
				if i == n-1 && i > 0 {
					hi = carry
				}
				f.MULXQ(x86.Word(x, i), lo, hi)
				e.accumulateADX(f, below, lo, x86.Word(z, i))
				below = hi
			}
			if n == 1 {
				f.MOVQ(below, carry)
			}
			if e != Set {
				f.ADOXQ(zero, carry)
			}
		},
		Leave: func() {
			if e == Minus {
				f.CMC()
			}
			f.ADCQ(zero, carry)
		},
	})
}

// accumulateADX applies one word of the product, the halves below + lo, to z.
func (e Effect) accumulateADX(f *x86.Func, below, lo reg.Register, z operand.Mem) {
	if e == Set {
		f.ADCQ(below, lo)
	} else {
		f.ADOXQ(below, lo)
		if e == Minus {
			f.NOTQ(lo)
		}
		f.ADCXQ(z, lo)
	}
	f.MOVQ(lo, z)
}

func (e Effect) rowARM64(f *arm.Func) {
	carry := f.Arg("carry")
	e.RowARM64(f, f.Base("z"), f.Base("x"), f.Len("z"), f.Arg("y"), carry)
	f.Ret(carry)
}

// RowARM64 is [Effect.RowADX] for arm64, with the multiplier in y. With one carry flag, each block runs two chains
// in turn.
func (e Effect) RowARM64(f *arm.Func, z, x, n, y, carry arm.Reg) {
	f.Comment(e.rowFormula())
	f.Loop(n, 4, func(n int) {
		hi, lo := f.LoadNext(x, n), f.Regs(n)
		for i := range n {
			f.Op("MUL", y, hi[i], lo[i])
			f.Op("UMULH", y, hi[i], hi[i])
		}
		f.Op("ADDS", carry, lo[0])
		for i := 1; i < n; i++ {
			f.Op("ADCS", hi[i-1], lo[i])
		}
		f.Op("ADC", arm.ZR, hi[n-1], carry)
		if e != Set {
			opcode := pick(e, "ADDS", "SUBS")
			for i, old := range f.Load(z, 0, n) {
				f.Op(opcode, lo[i], old, lo[i])
				opcode = pick(e, "ADCS", "SBCS")
			}
			f.Op("CINC", pick(e, arm.HS, arm.LO), carry, carry)
		}
		f.StoreNext(z, lo)
	})
}
