package linear

import (
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/arm"
	"github.com/numtower/numtower/gen_asm/x86"
)

// A wordSum emits z = x ± y ± carry over n words, as [Effect.SumADX] does, and then done, which doesn't fall through.
type wordSum func(f *x86.Func, z, x, y, n, carry reg.GPVirtual, done func())

// ofWords is the kernel for operands of one length.
func (sum wordSum) ofWords(f *x86.Func) {
	carry := f.Arg("carry")
	sum(f, f.Base("z"), f.Base("x"), f.Base("y"), f.Len("z"), carry, func() { f.Ret(carry) })
}

// sumADX adds a long sum's words in AVX2 lanes, each taking the carry that the lane below made by itself. That is right
// until a carry in makes a carry out, which is rare; from there on, and for the last few words, the scalar chain runs.
// Flipping the top bits makes the signed comparisons unsigned.
func (e Effect) sumADX(f *x86.Func, z, x, y, n, carry reg.GPVirtual, done func()) {
	const lanes, block, shortest = 4, 8, 24
	f.CMPQ(n, operand.U8(shortest))
	f.Unless(f.JCS, func() {
		flip, pending := f.YMM(), f.YMM() // pending's first lane is minus the carry into the next block
		f.VPBROADCASTQ(x86.Word(f.TableAddress("topBit", []uint64{1 << 63}), 0), flip)
		f.NEGQ(carry)
		f.VMOVQ(carry, pending.AsX())
		top, scalar := f.NewLabel("block"), f.NewLabel("scalar")
		f.Align(64) // across three lines of code, the loop takes half as long again on Zen 5
		f.Here(top)
		low, lowOut, lowRipples := e.sumAVX2(f, x86.Word(x, 0), x86.Word(y, 0), pending, flip)
		high, highOut, ripples := e.sumAVX2(f, x86.Word(x, lanes), x86.Word(y, lanes), lowOut, flip)
		f.VPOR(lowRipples, ripples, ripples)
		f.VTESTPD(ripples, ripples)
		f.JNE(scalar)
		f.VMOVDQU(low, x86.Word(z, 0))
		f.VMOVDQU(high, x86.Word(z, lanes))
		f.VMOVDQA(highOut, pending)
		f.Advance(block, z, x, y)
		f.SUBQ(operand.U8(block), n)
		f.CMPQ(n, operand.U8(block))
		f.JCC(top)
		f.Here(scalar)
		f.VMOVQ(pending.AsX(), carry)
		f.VZEROUPPER()
	})
	e.SumADX(f, z, x, y, n, carry)
	done()
}

// sumAVX2 returns four words of the sum, the next pending carry, and a set top bit in each lane that a carry crosses.
func (e Effect) sumAVX2(f *x86.Func, x, y operand.Mem, pending, flip reg.VecVirtual) (sum, out, ripples reg.VecVirtual) {
	a, t, in := f.YMM(), f.YMM(), f.YMM()
	sum, out, ripples = f.YMM(), f.YMM(), f.YMM()
	f.VPXOR(x, flip, a)
	pick(e, f.VPADDQ, f.VPSUBQ)(y, a, t)
	f.VPCMPGTQ(pick(e, t, a), pick(e, a, t), out)
	f.VPERMQ(operand.U8(0b10_01_00_11), out, out)
	f.VPBLENDD(operand.U8(0b11), pending, out, in)
	pick(e, f.VPSUBQ, f.VPADDQ)(in, t, sum)
	f.VPANDN(pick(e, sum, t), pick(e, t, sum), ripples)
	f.VPXOR(flip, sum, sum)
	return sum, out, ripples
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

// sumIFMA adds eight words at a time and ripples the carries between them through masks. A long sum first runs as
// sumADX does, which takes fewer instructions. The last few words, or all of a short sum, take the scalar chain.
func (e Effect) sumIFMA(f *x86.Func, z, x, y, n, carry reg.GPVirtual, done func()) {
	const lanes, shortest, long = 8, 16, 96
	f.CMPQ(n, operand.U8(shortest))
	f.Unless(f.JCS, func() {
		f.CMPQ(n, operand.U32(long))
		f.Unless(f.JCS, func() { e.sumUntilRipple(f, z, x, y, n, carry) })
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
		f.Unless(f.JNE, done)
	})
	e.SumADX(f, z, x, y, n, carry)
	done()
}

// sumUntilRipple takes n ≥ 16 words two vectors at a time, and stops before a block in which a carry ripples.
func (e Effect) sumUntilRipple(f *x86.Func, z, x, y, n, carry reg.GPVirtual) {
	const lanes, block = 8, 16
	pending, k := f.ZMM(), f.K() // pending's last lane is minus the carry into the next block
	f.NEGQ(carry)
	f.VPBROADCASTQ(carry, pending)
	half := func(at int, below reg.VecVirtual) (sum, out, ripples reg.VecVirtual) {
		a, t, in := f.Load512(x86.Word(x, at)), f.ZMM(), f.ZMM()
		sum, out, ripples = f.ZMM(), f.ZMM(), f.ZMM()
		pick(e, f.VPADDQ, f.VPSUBQ)(x86.Word(y, at), a, t)
		f.VPCMPUQ(x86.Less, pick(e, a, t), pick(e, t, a), k)
		f.VPMOVM2Q(k, out)
		f.VALIGNQ(operand.U8(lanes-1), below, out, in)
		pick(e, f.VPSUBQ, f.VPADDQ)(in, t, sum)
		f.VPANDNQ(pick(e, t, sum), pick(e, sum, t), ripples)
		return sum, out, ripples
	}
	top, done := f.NewLabel("block"), f.NewLabel("done")
	f.Here(top)
	low, lowOut, lowRipples := half(0, pending)
	high, highOut, ripples := half(lanes, lowOut)
	f.VPORQ(lowRipples, ripples, ripples)
	f.VPMOVQ2M(ripples, k)
	f.KORTESTB(k, k)
	f.JNE(done)
	f.VMOVDQU64(low, x86.Word(z, 0))
	f.VMOVDQU64(high, x86.Word(z, lanes))
	f.VMOVDQA64(highOut, pending)
	f.Advance(block, z, x, y)
	f.SUBQ(operand.U8(block), n)
	f.CMPQ(n, operand.U8(block))
	f.JCC(top)
	f.Here(done)
	f.VPMOVQ2M(pending, k)
	f.KMOVB(k, carry.As32())
	f.SHRQ(operand.U8(lanes-1), carry)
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
//
// A block's top words settle its carry by themselves, unless they only pass one on, which is rare. Taking it from them
// lets the next block start before this one's chain has ended.
func (e Effect) SumARM64(f *arm.Func, z, x, y, n, carry arm.Reg) {
	f.Comment(pick(e, "z = x + y + carry", "z = x - y - carry"))
	if e == Minus {
		f.Op("CMP", carry, arm.ZR)
	} else {
		f.Op("CMP", arm.Imm(1), carry)
	}
	const block = 8
	f.Loop(n, block, func(n int) {
		a, b := f.LoadNext(x, n), f.LoadNext(y, n)
		sums := slices.Concat(a[:n-1], f.Regs(1))
		for i, sum := range sums {
			f.Op(pick(e, "ADCS", "SBCS"), b[i], a[i], sum)
		}
		if f.StoreNext(z, sums); n == block {
			f.Op(pick(e, "EON", "EOR"), b[n-1], a[n-1], b[0])
			f.Unless(func() { f.Op(pick(e, "CMN", "CMP"), b[n-1], a[n-1]) }, "CBZ", b[0])
		}
	})
	f.Op("CSET", pick(e, arm.HS, arm.LO), carry)
}
