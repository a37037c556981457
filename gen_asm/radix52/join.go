package radix52

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/x86"
)

// placement returns the byte permutation that moves the even or the odd digits to their places among 52 bytes.
func placement(parity int) []uint64 {
	const zeroByte = 7 // the top of digit 0
	from := make([]byte, 64)
	for i := range from {
		from[i] = zeroByte
	}
	for digit := parity; digit < lanes; digit += 2 {
		for i := range 7 {
			from[firstByte(digit)+i] = byte(8*digit + i)
		}
	}
	return x86.Bytes(from)
}

// places returns the byte permutation that moves nothing.
func places() (identity []byte) {
	for i := range byte(64) {
		identity = append(identity, i)
	}
	return identity
}

// A joiner holds the constants that turn columns into words.
type joiner struct {
	*x86.Func
	mask, nibbles, evens, odds reg.VecVirtual
	bias                       reg.VecVirtual // added to each column, unless nil
}

func newJoiner(f *x86.Func) joiner {
	return joiner{
		Func: f, mask: digitMask(f), nibbles: nibbleShifts(f),
		evens: f.Vector("evens52", placement(0)), odds: f.Vector("odds52", placement(1)),
	}
}

// join fills z, of left > 0 bytes, from the unsigned columns at c. It first ignores the one-bit carries, which are rare,
// and starts again if it met any.
func join(f *x86.Func, z, c, left reg.GPVirtual) {
	j, seen, overflowed := newJoiner(f), f.Zero512(), f.K()
	j.pass(f.Copy(z), f.Copy(c), f.Copy(left), f.Zero512(), func(t, _ reg.VecVirtual) { f.VPORQ(t, seen, seen) })
	f.VPCMPUQ(x86.Less, seen, j.mask, overflowed)
	f.KORTESTB(overflowed, overflowed)
	f.Unless(f.JEQ, func() { j.pass(z, c, left, f.Zero512(), j.ripple) })
}

// pass fills z from the columns at c, and consumes all three. below holds what overflowed the columns of the last
// vector, and settle sees each vector of digits with its one-bit carries.
func (j joiner) pass(z, c, left reg.GPVirtual, below reg.VecVirtual, settle func(t, below reg.VecVirtual)) {
	f, mask := j.Func, j.mask
	top := f.NewLabel("join")
	f.Here(top)
	f.Comment("t[i] = c[i] mod R + ⌊c[i-1]/R⌋")
	t, over := f.Load512(x86.Word(c, 0)), f.ZMM()
	if j.bias != nil {
		f.VPADDQ(j.bias, t, t)
	}
	f.VPSRLQ(operand.U8(digitBits), t, over)
	f.VPANDQ(mask, t, t)
	f.VALIGNQ(operand.U8(lanes-1), below, over, below)
	f.VPADDQ(below, t, t)
	f.VMOVDQA64(over, below)
	settle(t, below)

	f.Comment("pack eight digits into 52 bytes")
	odd := f.ZMM()
	f.VPSLLVQ(j.nibbles, t, t)
	f.VPERMB(t, j.odds, odd)
	f.VPERMB(t, j.evens, t)
	f.VPORQ(odd, t, t)
	f.Advance(lanes, c)
	f.CMPQ(left, operand.U8(64))
	f.Unless(f.JLE, func() {
		f.VMOVDQU64(t, x86.Word(z, 0))
		f.ADDQ(operand.U8(vectorBytes), z)
		f.SUBQ(operand.U8(vectorBytes), left)
		f.JMP(top)
	})
	window, wanted, moved := lastBytes(f, z, left)
	f.VPADDB(f.Vector("places", x86.Bytes(places())), moved, moved)
	f.VPERMB(t, moved, t)
	f.VMOVDQU8(t, wanted, window)
	f.ADDQ(operand.U8(vectorBytes), z)
	f.SUBQ(operand.U8(vectorBytes), left)
	f.JGT(top)
}

// ripple settles the one-bit carries left in t, which are rare, and adds the one that leaves it to below's top lane.
func (j joiner) ripple(t, below reg.VecVirtual) {
	f, mask := j.Func, j.mask
	generate, propagate := f.K(), f.K()
	f.VPCMPUQ(x86.Less, t, mask, generate)
	f.KORTESTB(generate, generate)
	f.Unless(f.JEQ, func() {
		carry, minusOne := f.Zero(), f.Ones512()
		f.VPCMPEQQ(t, mask, propagate)
		f.VPSUBQ(minusOne, t, f.Ripple(generate, propagate, carry), t)
		f.VPANDQ(mask, t, t)
		f.SHLQ(operand.U8(lanes-1), carry)
		f.KMOVB(carry.As32(), generate)
		f.VPSUBQ(minusOne, below, generate, below)
	})
}

// join52 makes signed columns positive by adding 2^63 - 2^11 to each and 2^11 to the first, which telescopes to a
// multiple of the modulus.
func join52(f *x86.Func) {
	j := newJoiner(f)
	j.bias = f.Broadcast(1<<63 - 1<<11)
	f.CMPQ(f.LenSlot("z"), operand.U8(0))
	f.Unless(f.JEQ, func() { j.pass(f.Base("z"), f.Base("c"), byteCount(f, "z", ofWords), f.Broadcast(1<<11), j.ripple) })
	f.RetVector()
}
