package radix52

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/kernel"
	"github.com/numtower/numtower/gen_asm/x86"
)

// DivisionFamily is division in radix 2^52. The twins explain the arithmetic.
var DivisionFamily = kernel.Family{Name: "divide52", Kernels: []kernel.Kernel{
	{
		Name: "SplitShifted52", Signature: "(d, x []word.Word, shift uint, flip word.Word)", IFMA: splitShifted52,
		Doc: "is Split52 of x << shift, for shift < 416 and slices that are not empty, with every digit complemented\n" +
			"if flip is B - 1 rather than 0.",
	},
	{
		Name: "DivVectors52", Signature: "(q, u, e, v []word.Word, lowest int)", IFMA: divVectors52,
		Doc: "divides the digits u by d, of n ≤ 800 digits in radix R = 2^52. d has 16 leading zero bits, and exceeds the\n" +
			"top n digits of u. e is 8 zeros and then the digits of R^n - 1 - d, and v is 16 digits, from ½ to 3 below R^(n+8)/d.\n" +
			"It sets the columns q to the quotient or one less, and leaves the matching remainder, mod R^n, in the low columns\n" +
			"of u. The products that fall below column lowest ≤ n - 8 are left out, which spoils only the remainder. n, len(q) > 0\n" +
			"and lowest are multiples of 8, and len(u) == len(q) + n.",
	},
	{
		Name: "DivSmall52", Signature: "(q, r, x, prepared []word.Word) word.Word", IFMA: divSmall52,
		Doc: "divides x by y, of len(r) ≥ 2 words, with len(q) == len(x) - len(r) + 1. prepared is n digits at most 3 below\n" +
			"R^(n+1)·B^(len(r)-2)/y, 8 zeros, and the n digits of R^n - 1 - y, where n is 16, 24, 32 or 40 and n digits hold\n" +
			"len(r) words and len(q) + 1. It sets q and r = x - q·y mod B^len(r), and returns the digit of the estimate below the\n" +
			"point. q is the quotient, or may be one less if that digit is R - 128 or more. q and r may overlap x.",
	},
}}

func splitShifted52(f *x86.Func) {
	s, d, end, x, left := newSplitter(f), f.Base("d"), endOf(f, "d"), f.Base("x"), byteCount(f, "x", ofWords)
	s.mask = digitMask(f)

	f.Comment("the digits start ⌈shift/8⌉ bytes before x, and -shift mod 8 bits up")
	before, up, v := f.Arg("shift"), f.Arg("shift"), f.ZMM()
	f.ADDQ(operand.U8(7), before)
	f.SHRQ(operand.U8(3), before)
	f.NEGQ(up)
	f.ANDQ(operand.U8(7), up)
	f.VPBROADCASTQ(up, v)
	f.VPADDQ(v, s.nibbles, s.nibbles)

	f.Comment("the first vector reads from x on, and masks the bits that would come from before it")
	first := splitter{Func: f, spread: f.ZMM(), nibbles: s.nibbles, mask: f.ZMM()}
	f.VPBROADCASTB(before.As32(), v)
	f.VPSUBB(v, s.spread, first.spread)
	starts := make([]uint64, lanes)
	for i := range starts {
		starts[i] = uint64(i * digitBits)
	}
	f.VPBROADCASTQ(f.ArgSlot("shift"), v)
	f.VPSUBUSW(f.Vector("starts52", starts), v, v)
	f.VPSLLVQ(v, s.mask, first.mask)
	f.VPANDQ(s.mask, first.mask, first.mask)
	first.next(d, x, left)
	f.SUBQ(before, x)
	f.ADDQ(before, left)
	s.all(d, end, x, left)

	f.CMPQ(f.ArgSlot("flip"), operand.U8(0))
	f.Unless(f.JEQ, func() {
		f.MOVQ(f.BaseSlot("d"), d)
		f.Until(d, end, func(operand.LabelRef) {
			f.VPXORQ(x86.Word(d, 0), s.mask, v)
			f.VMOVDQU64(v, x86.Word(d, 0))
			f.Advance(lanes, d)
		})
	})
	f.RetVector()
}

// A vectorDivider emits the steps that find one vector of the quotient and subtract its multiple of d.
type vectorDivider struct {
	*x86.Func
	mask, reversed reg.VecVirtual // reversed is the low vector of v, top digit first
	q, u           reg.Register   // at the vector of the quotient being found, and the lowest that its row will change
	e, v           reg.Register   // e is past its zeros
	size           reg.Register   // of d, in bytes
}

// top addresses word i of u above the length of d.
func (d vectorDivider) top(i int) operand.Mem { return x86.Word(d.u, i).Idx(d.size, 1) }

func divVectors52(f *x86.Func) {
	d := vectorDivider{
		f, digitMask(f), f.ZMM(), endOf(f, "q"), byteCount(f, "q", ofWords), f.Base("e"), f.Base("v"), byteCount(f, "e", ofWords),
	}
	f.ADDQ(f.BaseSlot("u"), d.u)
	f.Advance(lanes, d.e)
	f.Advance(-lanes, d.size, d.q, d.u)
	f.VPERMQ(x86.Word(d.v, 0), f.Vector("reverse52", []uint64{7, 6, 5, 4, 3, 2, 1, 0}), d.reversed)
	dTop := f.Copy(operand.U64(1<<digitBits - 1))
	f.SUBQ(x86.Word(d.e, -1).Idx(d.size, 1), dTop)

	estimated, rare, repaired := f.NewLabel("estimated"), f.NewLabel("rare"), f.NewLabel("repaired")
	d.estimate(func(int) {})
	f.Here(estimated)
	f.CMPQ(d.top(lanes-1), dTop)
	f.JCC(rare)
	f.Here(repaired)
	row := d.startRow()
	f.CMPQ(d.q, f.BaseSlot("q"))
	f.Unless(f.JEQ, func() {
		// An estimate is a long chain of dependent steps, so the row's vectors go between them.
		f.Advance(-lanes, d.q, d.u)
		d.estimate(row.some)
		row.rest()
		f.JMP(estimated)
	})
	row.rest()
	f.RetVector()

	f.Here(rare)
	d.repairWrap(repaired)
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

// estimate stores the next vector of the quotient. Between its stages it calls for some vectors of the row before, whose
// top two it needs.
func (d vectorDivider) estimate(rowVectors func(count int)) {
	rowVectors(3)
	d.Comment("t = the top nine digits of u")
	t, lower := d.Load512(d.top(0)), d.Load512(d.top(-lanes))
	d.carry(t, d.Load512(d.top(-lanes)), d.top(0))
	d.VALIGNQ(operand.U8(lanes-1), lower, t, lower)
	rowVectors(1)

	d.Comment("the column of t·v below the point, summed across the lanes")
	window := d.Load512(x86.Word(d.v, lanes))
	guard, other := d.Zero512(), d.Zero512()
	d.VPMADD52LUQ(d.reversed, t, guard)
	d.VPMADD52HUQ(d.reversed, lower, other)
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
	rowVectors(2)
	d.carry(sum.total(), guard, x86.Word(d.q, 0))
}

// repairWrap handles a top digit of t that is not below that of d, where the estimate may have wrapped round.
func (d vectorDivider) repairWrap(done operand.LabelRef) {
	d.BTQ(operand.U8(digitBits-1), x86.Word(d.q, lanes-1))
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

// A vectorRow adds q·e to u one vector at a time, from the top down.
type vectorRow struct {
	*x86.Func
	q        [lanes]reg.VecVirtual
	upper    reg.VecVirtual // the vector of e that goes with the next of u
	u, e     reg.Register
	at, stop reg.Register // in bytes: the end of the next vector, and the start of the last
}

func (d vectorDivider) startRow() vectorRow {
	d.Comment("u += q·e + q")
	r := vectorRow{Func: d.Func, u: d.Copy(d.u), e: d.e, at: d.Copy(d.size), stop: d.Arg("lowest")}
	for i := range r.q {
		r.q[i] = d.spread(x86.Word(d.q, i))
	}
	bottom := d.Load512(x86.Word(d.q, 0))
	d.VPANDQ(d.mask, bottom, bottom)
	d.VPADDQ(x86.Word(d.u, 0), bottom, bottom)
	d.VMOVDQU64(bottom, x86.Word(d.u, 0))
	r.upper = d.Load512(r.next(r.e, 0))

	zero := d.Zero()
	d.SHLQ(operand.U8(3), r.stop)
	d.ADDQ(d.BaseSlot("u"), r.stop)
	d.SUBQ(d.u, r.stop)
	d.CMOVQLT(zero, r.stop)
	return r
}

// next addresses the vector that the row comes to next, or one further below.
func (r vectorRow) next(array reg.Register, further int) operand.Mem {
	return x86.Word(array, -lanes*(1+further)).Idx(r.at, 1)
}

func (r vectorRow) vector() {
	lower, window := r.Load512(r.next(r.e, 1)), r.upper
	sum := productSum{Func: r.Func, parts: [4]reg.VecVirtual{r.Load512(r.next(r.u, 0))}}
	for i, digit := range r.q {
		sum.add(r.VPMADD52LUQ, window, digit)
		if window = lower; i < lanes-1 {
			window = r.ZMM()
			r.VALIGNQ(operand.U8(lanes-1-i), lower, r.upper, window)
		}
		sum.add(r.VPMADD52HUQ, window, digit)
	}
	r.VMOVDQU64(sum.total(), r.next(r.u, 0))
	r.VMOVDQA64(lower, r.upper)
	r.Advance(-lanes, r.at)
}

// some does count vectors, or as many as are left.
func (r vectorRow) some(count int) {
	for range count {
		r.CMPQ(r.at, r.stop)
		r.Unless(r.JEQ, r.vector)
	}
}

func (r vectorRow) rest() { r.Until(r.at, r.stop, func(operand.LabelRef) { r.vector() }) }
