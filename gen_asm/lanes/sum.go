package lanes

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A sum first finds x + y - 2·M, and a difference x - y. Each subtracts by adding complements, so that its carries are
// never negative, and the last one tells the lanes that must have 2·M added.

func add(u *unit) {
	u.sum(2, func(v reg.Register) {
		u.VMOVUPD(modulusDigit(mAt, 0).Idx(counter, 2), v)
		u.VXORPD(u.digitMask(), v, v)
		u.VPADDQ(v, v, v)
		u.VPADDQ(digitOf(yAt, 0).Idx(counter, 1), v, v)
	})
}

func sub(u *unit) {
	u.sum(1, func(v reg.Register) {
		u.VMOVUPD(digitOf(yAt, 0).Idx(counter, 1), v)
		u.VXORPD(u.digitMask(), v, v)
	})
}

// sum adds to x the digits that term loads, which hold so many complements.
func (u *unit) sum(complements uint64, term func(v reg.Register)) {
	v, carry, negative := u.digit, u.factor, u.spare
	pass := func(from reg.Register, term func(v reg.Register)) {
		u.MOVQ(left, rows)
		u.XORL(counter.As32(), counter.As32())
		u.Repeat(rows, func() {
			term(v)
			u.VPADDQ(digitOf(from, 0).Idx(counter, 1), v, v)
			u.VPADDQ(carry, v, v)
			u.VPSRLQ(operand.U8(digitBits), v, carry)
			u.VANDPD(u.digitMask(), v, v)
			u.VMOVUPD(v, digitOf(zAt, 0).Idx(counter, 1))
			u.step(counter, digitStride)
		})
	}
	u.begin(true)
	u.eachBlock(true, func() {
		u.VMOVUPD(u.constant(complements), carry)
		pass(xAt, term)
		u.Comment("z += 2·M where it is negative")
		u.VPSUBQ(u.constant(complements), carry, negative)
		u.VXORPD(carry, carry, carry)
		pass(zAt, func(v reg.Register) {
			u.VANDPD(modulusDigit(mAt, 0).Idx(counter, 2), negative, v)
			u.VPADDQ(v, v, v)
		})
	})
}
