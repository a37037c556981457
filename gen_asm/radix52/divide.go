package radix52

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/kernel"
	"github.com/numtower/numtower/gen_asm/x86"
)

// DivisionFamily is schoolbook division whose quotient digits are whole vectors. The twins explain the arithmetic.
var DivisionFamily = kernel.Family{Name: "divide52", Kernels: []kernel.Kernel{
	{
		Name: "SplitShifted52", Signature: "(d, x []word.Word, shift uint, flip word.Word)", IFMA: splitShifted52,
		Doc: "is Split52 of x << shift, for shift < 416 and a d that is not empty, with every digit complemented if\n" +
			"flip is B - 1 rather than 0.",
	},
	{
		Name: "DivVectors52", Signature: "(q, u, e, v []word.Word)", IFMA: divVectors52,
		Doc: "divides the digits u by d, given the digits of e = R^len(e) - 1 - d in radix R = 2^52. d has 16 leading zero\n" +
			"bits, and exceeds the top len(e) digits of u. v is 16 digits, at most 3 below R^(len(e)+8)/d. It sets the columns q to\n" +
			"the quotient or one less, and leaves the matching remainder, mod R^len(e), in the low columns of u. The lengths are\n" +
			"positive multiples of 8, len(u) == len(q) + len(e), and len(e) ≤ 800.",
	},
}}

func splitShifted52(f *x86.Func) {
	s, d, end, x, left := newSplitter(f), f.Base("d"), endOf(f, "d"), f.Base("x"), byteCount(f, "x")
	s.mask = digitMask(f)
	flip, v := f.ZMM(), f.ZMM()
	f.VPBROADCASTQ(f.ArgSlot("flip"), flip)

	f.Comment("start ⌈shift/8⌉ bytes before x, and -shift mod 8 bits up")
	before, up := f.Arg("shift"), f.Arg("shift")
	f.ADDQ(operand.U8(7), before)
	f.SHRQ(operand.U8(3), before)
	f.NEGQ(up)
	f.ANDQ(operand.U8(7), up)
	f.VPBROADCASTQ(up, v)
	f.VPADDQ(v, s.nibbles, s.nibbles)
	f.SUBQ(before, x)
	f.ADDQ(before, left)
	all, wanted := f.Copy(operand.I32(-1)), f.GP64()
	f.SHLXQ(before, all, wanted)

	partial, whole, loaded := f.NewLabel("partial"), f.NewLabel("whole"), f.NewLabel("loaded")
	f.Here(partial)
	f.Comment("load only the bytes of x")
	count, k := f.Zero(), f.K()
	f.TESTQ(left, left)
	f.CMOVQGT(left, count)
	f.CMPQ(count, operand.U8(64))
	f.Unless(f.JGE, func() { f.BZHIQ(count, wanted, wanted) })
	f.KMOVQ(wanted, k)
	f.VMOVDQU8_Z(x86.Word(x, 0), k, v)
	f.MOVQ(all, wanted)
	f.JMP(loaded)
	f.Here(whole)
	f.CMPQ(left, operand.U8(64))
	f.JLT(partial)
	f.VMOVDQU64(x86.Word(x, 0), v)
	f.Here(loaded)
	f.VPXORQ(flip, v, v)
	s.next(v, d, x, left)
	f.CMPQ(d, end)
	f.JNE(whole)
	f.RetVector()
}

// A vectorDivider emits the steps that find one vector of the quotient and subtract its multiple of d.
type vectorDivider struct {
	*x86.Func
	mask       reg.VecVirtual
	q, u, e, v reg.Register // q and u point at the current vector of the quotient, and the lowest that it changes
	size       reg.Register // of e, in bytes
}

// top addresses word i of u above the length of e.
func (d vectorDivider) top(i int) operand.Mem { return x86.Word(d.u, i).Idx(d.size, 1) }

func divVectors52(f *x86.Func) {
	d := vectorDivider{f, digitMask(f), endOf(f, "q"), byteCount(f, "q"), f.Base("e"), f.Base("v"), byteCount(f, "e")}
	f.ADDQ(f.BaseSlot("u"), d.u)
	reversed := f.ZMM()
	f.VPERMQ(x86.Word(d.v, 0), f.Vector("reverse52", []uint64{7, 6, 5, 4, 3, 2, 1, 0}), reversed)
	dTop := f.Copy(operand.U64(1<<digitBits - 1))
	f.SUBQ(x86.Word(d.e, -1).Idx(d.size, 1), dTop)

	next, rare, row := f.NewLabel("vector"), f.NewLabel("rare"), f.NewLabel("row")
	f.Here(next)
	f.Advance(-lanes, d.q, d.u)
	digits := d.estimate(reversed)
	f.CMPQ(d.top(lanes-1), dTop)
	f.JCC(rare)
	f.Here(row)
	d.row(digits)
	f.CMPQ(d.q, f.BaseSlot("q"))
	f.JNE(next)
	f.RetVector()

	f.Here(rare)
	d.repairWrap(digits, row)
}

// carry makes digits of the columns t mod R^8, with a carry in from the top column of below, and stores them.
func (d vectorDivider) carry(t, below reg.VecVirtual, to operand.Mem) {
	over, again, large := d.ZMM(), d.NewLabel("carry"), d.K()
	d.VPSRLQ(operand.U8(digitBits), below, below)
	d.Here(again)
	d.VPSRLQ(operand.U8(digitBits), t, over)
	d.VPANDQ(d.mask, t, t)
	d.VALIGNQ(operand.U8(lanes-1), below, over, over)
	d.VPADDQ(over, t, t)
	d.VMOVDQU64(t, to)
	d.VPXORQ(below, below, below)
	d.VPCMPUQ(x86.Less, t, d.mask, large)
	d.KORTESTB(large, large)
	d.JNE(again)
}

// A productSum spreads products over several registers, so that their latencies overlap.
type productSum struct {
	*x86.Func
	parts [4]reg.VecVirtual
	count int
}

func (s *productSum) add(multiplyAdd func(...operand.Op), a, b operand.Op) {
	part := &s.parts[s.count%len(s.parts)]
	if *part == nil {
		*part = s.Zero512()
	}
	multiplyAdd(a, b, *part)
	s.count++
}

func (s *productSum) total() reg.VecVirtual {
	s.VPADDQ(s.parts[1], s.parts[0], s.parts[0])
	s.VPADDQ(s.parts[3], s.parts[2], s.parts[2])
	s.VPADDQ(s.parts[2], s.parts[0], s.parts[0])
	return s.parts[0]
}

func (d vectorDivider) spread(from operand.Mem) reg.VecVirtual {
	v := d.ZMM()
	d.VPBROADCASTQ(from, v)
	return v
}

// estimate stores and returns the next vector of the quotient.
func (d vectorDivider) estimate(reversed reg.VecVirtual) reg.VecVirtual {
	d.Comment("t = the top nine digits of u")
	t, lower := d.Load512(d.top(0)), d.Load512(d.top(-lanes))
	d.carry(t, d.Load512(d.top(-lanes)), d.top(0))
	d.VALIGNQ(operand.U8(lanes-1), lower, t, lower)

	d.Comment("the column of t·v below the point, summed across the lanes")
	window := d.Load512(x86.Word(d.v, lanes))
	guard, other := d.Zero512(), d.Zero512()
	d.VPMADD52LUQ(reversed, t, guard)
	d.VPMADD52HUQ(reversed, lower, other)
	d.VPMADD52LUQ(window, lower, guard)
	d.VPADDQ(other, guard, guard)
	for step := lanes / 2; step > 0; step /= 2 {
		d.VALIGNQ(operand.U8(step), guard, guard, other)
		d.VPADDQ(other, guard, guard)
	}

	d.Comment("the eight columns above the point")
	sum := productSum{Func: d.Func}
	sum.add(d.VPMADD52HUQ, window, d.spread(d.top(-1)))
	for i := range lanes {
		digit := d.spread(d.top(i))
		sum.add(d.VPMADD52LUQ, window, digit)
		window = d.Load512(x86.Word(d.v, lanes-1-i))
		sum.add(d.VPMADD52HUQ, window, digit)
	}
	digits := sum.total()
	d.carry(digits, guard, x86.Word(d.q, 0))
	return digits
}

// repairWrap handles a top digit of t that is not below that of d, where t or the estimate may have wrapped round.
func (d vectorDivider) repairWrap(digits reg.VecVirtual, done operand.LabelRef) {
	highBit := func(digit operand.Mem) { d.BTQ(operand.U8(digitBits-1), digit) }
	highBit(d.top(lanes - 1))
	d.Unless(d.JCC, func() {
		d.Comment("t is negative")
		d.VPXORQ(digits, digits, digits)
		d.VMOVDQU64(digits, x86.Word(d.q, 0))
		d.JMP(done)
	})
	highBit(x86.Word(d.q, lanes-1))
	d.JCS(done)
	d.Comment("the estimate lost R^8: add that to q, and R^8·(e + 1) to u")
	d.BTSQ(operand.U8(digitBits), x86.Word(d.q, lanes-1))
	d.INCQ(x86.Word(d.u, lanes))
	at := d.Zero()
	d.Until(at, d.size, func(operand.LabelRef) {
		to := x86.Word(d.u, lanes).Idx(at, 1)
		sum := d.Load512(to)
		d.VPADDQ(x86.Word(d.e, 0).Idx(at, 1), sum, sum)
		d.VMOVDQU64(sum, to)
		d.Advance(lanes, at)
	})
	d.JMP(done)
}

// row goes from the top down, so that the next estimate can start before it ends.
func (d vectorDivider) row(digits reg.VecVirtual) {
	d.Comment("u += q·e + q")
	var q [lanes]reg.VecVirtual
	for i := range q {
		q[i] = d.spread(x86.Word(d.q, i))
	}
	at, zero := d.Copy(d.size), d.Zero()
	d.Advance(-lanes, at)
	upper := d.Load512(x86.Word(d.e, 0).Idx(at, 1))
	addProducts := func(columns, lower reg.VecVirtual) {
		sum, window := productSum{Func: d.Func, parts: [4]reg.VecVirtual{columns}}, upper
		for i, digit := range q {
			sum.add(d.VPMADD52LUQ, window, digit)
			if window = lower; i < lanes-1 {
				window = d.ZMM()
				d.VALIGNQ(operand.U8(lanes-1-i), lower, upper, window)
			}
			sum.add(d.VPMADD52HUQ, window, digit)
		}
		d.VMOVDQU64(sum.total(), x86.Word(d.u, 0).Idx(at, 1))
	}
	d.Until(at, zero, func(operand.LabelRef) {
		lower := d.Load512(x86.Word(d.e, -lanes).Idx(at, 1))
		addProducts(d.Load512(x86.Word(d.u, 0).Idx(at, 1)), lower)
		d.VMOVDQA64(lower, upper)
		d.Advance(-lanes, at)
	})
	d.VPADDQ(x86.Word(d.u, 0), digits, digits)
	addProducts(digits, d.Zero512())
}
