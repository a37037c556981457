package linear

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/arm"
	"github.com/numtower/numtower/gen_asm/x86"
)

// A direction is the way bits move. A shift walks from the end that its bits leave by, so that it can work in place:
// each word keeps its own bits, shifted, and takes the spill of the next word on the walk.
type direction int

const (
	left  direction = -1 // walks down
	right direction = 1  // walks up
)

// at returns the index of the walk's word i, from a pointer that stands at the start (right) or past the end (left).
func (d direction) at(i int) int {
	if d == left {
		return -1 - i
	}
	return i
}

func (d direction) shiftADX(f *x86.Func) {
	keep, spill, keepVector, spillVector := f.SHRXQ, f.SHLXQ, f.VPSRLVQ, f.VPSLLVQ
	if d == left {
		keep, spill, keepVector, spillVector = spill, keep, spillVector, keepVector
	}
	z, x, n, shift := f.Base("z"), f.Base("x"), f.Len("z"), f.Arg("shift")
	f.TESTQ(n, n)
	f.Unless(f.JNE, func() { f.Ret(n) })
	if d == left {
		f.LEAQ(operand.Mem{Base: z, Index: n, Scale: 8}, z)
		f.LEAQ(operand.Mem{Base: x, Index: n, Scale: 8}, x)
	}
	rest, out := f.Copy(operand.U32(64)), f.GP64()
	f.SUBQ(shift, rest)
	spill(rest, x86.Word(x, d.at(0)), out)

	const lanes = 4
	shifts, rests := f.YMM(), f.YMM()
	f.DECQ(n)
	f.Loop(x86.Loop{
		Count: n, Pointers: []reg.Register{z, x}, Unroll: 4 * lanes, Downward: d == left,
		Body: func(n int) {
			for i := 0; i < n && n < 4*lanes; i++ {
				kept, spilt := f.GP64(), f.GP64()
				keep(shift, x86.Word(x, d.at(i)), kept)
				spill(rest, x86.Word(x, d.at(i+1)), spilt)
				f.ORQ(spilt, kept)
				f.MOVQ(kept, x86.Word(z, d.at(i)))
			}
			if n < 4*lanes {
				return
			}
			f.VPBROADCASTQ(f.ArgSlot("shift"), shifts)
			f.VMOVQ(rest, rests.AsX())
			f.VPBROADCASTQ(rests.AsX(), rests)
			for i := 0; i < n; i += lanes {
				lowest := min(d.at(i), d.at(i+lanes-1))
				kept, spilt := f.YMM(), f.YMM()
				f.VMOVDQU(x86.Word(x, lowest), kept)
				f.VMOVDQU(x86.Word(x, lowest+int(d)), spilt)
				keepVector(shifts, kept, kept)
				spillVector(rests, spilt, spilt)
				f.VPOR(spilt, kept, kept)
				f.VMOVDQU(kept, x86.Word(z, lowest))
			}
		},
	})
	last := f.GP64()
	keep(shift, x86.Word(x, d.at(0)), last)
	f.MOVQ(last, x86.Word(z, d.at(0)))
	f.VZEROUPPER()
	f.Ret(out)
}

func (d direction) shiftARM64(f *arm.Func) {
	keep, spill := "LSR", "LSL"
	if d == left {
		keep, spill = spill, keep
	}
	z, x, n, shift := f.Base("z"), f.Base("x"), f.Len("z"), f.Arg("shift")
	f.Unless(func() { f.Ret(n) }, "CBNZ", n)
	if d == left {
		f.Op("ADD", arm.Shl(n, 3), z)
		f.Op("ADD", arm.Shl(n, 3), x)
	}
	rest, out, kept := f.Reg(), f.Reg(), f.Copy(arm.Word(x, d.at(0)))
	f.Op("NEG", shift, rest)
	f.Op(spill, rest, kept, out)
	f.Op(keep, shift, kept)
	f.Op("SUB", arm.Imm(1), n)
	f.Loop(n, 4, func(n int) {
		lowest := min(d.at(0), d.at(n-1))
		next, results := f.Load(x, lowest+int(d), n), f.Regs(n)
		for i := range n {
			j := d.at(i) - lowest
			f.Op(spill, rest, next[j], results[j])
			f.Op("ORR", kept, results[j])
			f.Op(keep, shift, next[j], kept)
		}
		f.Store(z, lowest, results)
		f.Advance(n*int(d), x)
		f.Advance(n*int(d), z)
	})
	f.Op("MOVD", kept, arm.Word(z, d.at(0)))
	f.Ret(out)
}
