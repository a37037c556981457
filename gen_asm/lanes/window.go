package lanes

import (
	"math"
	"slices"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/x86"
)

// A window is the k + 1 columns that one digit times k others touches. It moves up a column for each such row.
//
// Doubles split a product of digits as a·b = H·D + L, with |L| ≤ D/2, in three operations that round to nearest:
//
//	high = a·b + 2^104                      which rounds to 2^104 + H·D, where doubles lie D apart
//	low  = a·b + ((2^104 - 1.5·D) - high)   which is L - 1.5·D, where they lie 1 apart
//
// The inner difference is -(H + 1.5)·D, exact since H ≤ D - 2. So the bits of high are a constant plus H, and those of
// low a constant less L, and integer sums gather both. The generator keeps count of the constants, as each column's bias.
const (
	highStart = 0x1p104
	lowStart  = -0x1.8p52

	// lift is a bias that makes any column positive, as AVX2 shifts only unsigned numbers.
	lift = 1 << 62
)

type column struct {
	home reg.Register
	from reg.Register // where the value lies until the next addition, or nil if it is zero
	bias uint64
}

// open starts a window of zeros for rows of k products.
func (u *unit) open(k int) {
	u.columns = nil
	for _, r := range u.pool[:k+1] {
		u.columns = append(u.columns, column{home: r})
	}
}

// source returns the register that holds c, which the caller's next instruction must leave in its home.
func (u *unit) source(c *column) reg.Register {
	from := c.from
	if c.from = c.home; from == nil {
		u.VXORPD(c.home, c.home, c.home)
		return c.home
	}
	return from
}

func (u *unit) atHome(c *column) reg.Register {
	if from := u.source(c); from != c.home {
		u.VMOVAPD(from, c.home)
	}
	return c.home
}

func (u *unit) addTo(c *column, v operand.Op, bias uint64) {
	if c.bias += bias; c.from == nil {
		c.from = c.home
		u.VMOVUPD(v, c.home)
		return
	}
	u.VPADDQ(v, u.source(c), c.home)
}

// rebias returns c's home, which then holds its value plus the bias.
func (u *unit) rebias(c *column, bias uint64) reg.Register {
	if change := bias - c.bias; change != 0 {
		u.addTo(c, u.constant(change), change)
	}
	return u.atHome(c)
}

// lifted returns c's home, which then holds a number that is not negative, with c's low 52 bits.
func (u *unit) lifted(c *column) reg.Register {
	if u.doubles {
		return u.rebias(c, lift)
	}
	return u.atHome(c)
}

// rotate moves the window up by renaming its registers, for straight-line code.
func (u *unit) rotate() { u.columns = append(u.columns[1:], column{home: u.columns[0].home}) }

// slide moves the window up and keeps its registers, for a loop. A whole row must follow, which does the moving.
func (u *unit) slide() {
	for i, above := range u.columns[1:] {
		u.columns[i].from, u.columns[i].bias = above.from, above.bias
	}
	top := &u.columns[len(u.columns)-1]
	top.from, top.bias = nil, 0
	u.atHome(&u.columns[0])
}

// mulAdd adds digit·factor to columns i and i + 1.
func (u *unit) mulAdd(i int, factor operand.Op) {
	low, high := &u.columns[i], &u.columns[i+1]
	if operand.IsMem(factor) {
		u.VMOVUPD(factor, u.factor)
		factor = u.factor
	}
	if !u.doubles {
		u.VPMADD52LUQ(factor, u.digit, u.atHome(low))
		u.VPMADD52HUQ(factor, u.digit, u.atHome(high))
		return
	}
	u.VMOVAPD(u.highStart, u.spare)
	u.VFMADD231PD(factor, u.digit, u.spare)
	u.addTo(high, u.spare, math.Float64bits(highStart))
	u.VSUBPD(u.spare, u.lowStart, u.spare)
	u.VFMADD231PD(factor, u.digit, u.spare)
	u.VPSUBQ(u.spare, u.source(low), low.home)
	low.bias -= math.Float64bits(lowStart)
}

// row adds digit times each of the factors.
func (u *unit) row(factors []operand.Op) {
	for i, factor := range factors {
		u.mulAdd(i, factor)
	}
}

// carry adds the bits of column i above its digit to the next column.
func (u *unit) carry(i int) {
	c := &u.columns[i]
	u.VPSRLQ(operand.U8(digitBits), u.lifted(c), u.spare)
	u.addTo(&u.columns[i+1], u.spare, c.bias>>digitBits)
}

// reduceRow adds the multiple of M's first digits that clears the lowest column, and leaves its multiplier in digit.
func (u *unit) reduceRow() {
	u.Comment("q = column·inverse mod D; window += q·M")
	bottom, inverse, first := u.lifted(&u.columns[0]), digitOf(mAt, 0), 0
	if u.doubles {
		u.VPSRLQ(operand.U8(32), bottom, u.factor)
		u.VPMULUDQ(inverse, u.factor, u.factor)
		u.VPMULUDQ(inverse.Offset(4), bottom, u.spare)
		u.VPMULUDQ(inverse, bottom, u.digit)
		u.VPADDQ(u.spare, u.factor, u.factor)
		u.VPSLLQ(operand.U8(32), u.factor, u.factor)
		u.VPADDQ(u.factor, u.digit, u.digit)
		u.readyLow(u.digit)
	} else {
		// The low half of the first product only rounds the column up to a multiple of D.
		u.VXORPD(u.digit, u.digit, u.digit)
		u.VPMADD52LUQ(inverse, bottom, u.digit)
		u.VPADDQ(u.mask, bottom, bottom)
		u.carry(0)
		u.VPMADD52HUQ(u.modulusFactor(mAt, 0), u.digit, u.columns[1].home)
		first = 1
	}
	for i := first; i < len(u.columns)-1; i++ {
		u.mulAdd(i, u.modulusFactor(mAt, i))
	}
	if u.doubles {
		u.carry(0)
	}
}

// settle gives the columns the biases that body, which slides the window once, leaves as they are. It finds them by
// running body into a function that is thrown away.
func (u *unit) settle(body func()) {
	emitting, before := u.Func, slices.Clone(u.columns)
	x86.NewFile(build.NewContext()).Define("trial", gotypes.NewSignatureVoid(), func(trial *x86.Func) {
		u.Func = trial
		for range u.columns {
			body()
		}
	})
	steady := u.columns
	u.Func, u.columns = emitting, before
	for i := 1; i < len(steady); i++ {
		u.rebias(&u.columns[i], steady[i].bias)
	}
}

// loop runs body, which slides the window once, as many times as count says, and consumes that.
func (u *unit) loop(count reg.Register, body func()) {
	u.settle(body)
	u.TESTQ(count, count)
	u.Unless(u.JEQ, func() { u.Repeat(count, body) })
}
