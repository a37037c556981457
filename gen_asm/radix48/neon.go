package radix48

import (
	"slices"

	"github.com/numtower/numtower/gen_asm/arm"
)

// An expander writes groups in the form that a neonScanner reads.
type expander struct {
	*arm.Func
	picks arm.Vec // from bytes 0 to 15 and 8 to 23 of a group, to its digits
}

const groupBytes = 8 * groupWords

func newExpander(f *arm.Func) expander {
	const zeros = 0x8080 << digitBits
	lower := f.Constant(zeros|0x050403020100, zeros|0x0B0A09080706)
	return expander{f, append(lower, f.Apply(arm.Bytes.ADD(), lower, f.Constant(0x0404040404040404))...)}
}

// room reserves a place for that many expanded groups.
func room(f *arm.Func, groups int) arm.Reg { return f.Local(groups * expandedBytes / 8) }

// expand stores a group from its digits as doubles, and steps past it.
func (x expander) expand(to arm.Reg, digits arm.Vec) {
	p, q := digits.At(0), digits.At(1)
	d := x.Apply(arm.FSUB, p, q)
	e := x.Apply(arm.FSUB, x.Apply(arm.Doubles.ZIP1(), p, q), x.Apply(arm.Doubles.ZIP2(), p, q))
	f := x.Apply(arm.FCVTZS(scalarPlaces), x.Apply(arm.FSUB, d, x.Apply(arm.Straddle, d, d)))
	x.StoreVec(to, 0, slices.Concat(digits, d, e, f))
	x.Update("ADD", to, expandedBytes)
}

func (x expander) expandBytes(to arm.Reg, lower, upper, picks arm.Vec) {
	x.expand(to, x.Apply(arm.UCVTF, x.Apply(arm.TBL, slices.Concat(lower, upper), picks)))
}

// expandWhole expands the group at a pointer, and steps past it.
func (x expander) expandWhole(to, from arm.Reg) {
	x.expandBytes(to, x.LoadVec(from, 0, 1), x.LoadVec(from, groupBytes-arm.VectorBytes, 1), x.picks)
	x.Advance(groupWords, from)
}

// split expands eight limbs or more, and returns how many groups they make. It consumes from and limbs.
func (x expander) split(first, from, limbs arm.Reg) (groups arm.Reg) {
	x.Comment("limbs to digits")
	groups = x.Copy(arm.Imm(1))
	x.Scope(func() {
		to, top := x.Copy(first), x.NewLabel("split")
		x.Update("SUB", limbs, groupLimbs)
		x.Label(top)
		x.expandWhole(to, from)
		x.Update("ADD", groups, 1)
		x.Update("SUBS", limbs, groupLimbs)
		x.Op("BGT", top)

		x.Comment("the last group, from loads that are moved back to stay inside")
		upperBack := x.Result("NEG", arm.Shl(limbs, 2))
		lowerBack := x.Result("SUBS", arm.Imm(groupBytes-arm.VectorBytes), upperBack)
		x.Op("CSEL", arm.GT, lowerBack, arm.ZR, lowerBack)
		picks := x.Apply(arm.Bytes.ADD(), x.picks, slices.Concat(x.Spread(arm.Bytes, lowerBack), x.Spread(arm.Bytes, upperBack)))
		x.Op("SUB", lowerBack, from, lowerBack)
		x.Op("SUB", upperBack, from, upperBack)
		x.expandBytes(to, x.LoadVec(lowerBack, 0, 1), x.LoadVec(upperBack, groupBytes-arm.VectorBytes, 1), picks)
	})
	return groups
}

// lesserOf returns a new register with the lesser of a and b.
func lesserOf(f *arm.Func, a, b arm.Reg) arm.Reg {
	f.Op("CMP", b, a)
	return f.Result("CSEL", arm.LT, a, b)
}

// groupAt returns a new register that points at expanded group i. Each is five vectors.
func groupAt(f *arm.Func, first, i arm.Reg) arm.Reg {
	r := f.Result("ADD", arm.Shl(i, 2), i)
	f.Op("ADD", arm.Shl(r, 4), first, r)
	return r
}

// A limbCount loads the length of a parameter in limbs.
type limbCount func(name string) arm.Reg

func limbsOfWords(f *arm.Func) limbCount {
	return func(name string) arm.Reg { return f.Update("LSL", f.Len(name), 1) }
}

func mulARM64(f *arm.Func) { mulNEON(f, f.Len, f.Arg("first"), longGroups, shortGroups) }
func sqrARM64(f *arm.Func) { sqrNEON(f, f.Len, shortGroups) }

// MulWords emits z = x·y for slices of words, where x and y have from four words to the given number.
func MulWords(f *arm.Func, most int) {
	groups := (most + groupWords - 1) / groupWords
	mulNEON(f, limbsOfWords(f), f.Copy(arm.ZR), groups, groups)
}

// SqrWords is [MulWords] for z = x².
func SqrWords(f *arm.Func, most int) { sqrNEON(f, limbsOfWords(f), (most+groupWords-1)/groupWords) }

func mulNEON(f *arm.Func, limbs limbCount, at arm.Reg, xGroups, yGroups int) {
	x, short, long := newExpander(f), room(f, yGroups), room(f, xGroups)
	shortCount := x.split(short, f.Base("y"), limbs("y"))
	longLast := f.Update("SUB", x.split(long, f.Base("x"), limbs("x")), 1)
	s := newNEONScanner(f)
	s.fill(f.Base("z"), limbs("z"), func() []arm.Reg {
		i := lesserOf(f, at, longLast)
		k := f.Result("SUB", i, at)
		count := lesserOf(f, f.Update("ADD", at, 1), shortCount)
		f.Op("SUB", k, count)
		return s.next(groupAt(f, long, i), groupAt(f, short, k), count)
	})
	f.Ret()
}

// sqrNEON takes each pair of groups once, from the middle outward. A group that meets itself leaves halves in the low
// sums, for which nine terms have room.
func sqrNEON(f *arm.Func, limbs limbCount, most int) {
	first := room(f, most)
	groups := newExpander(f).split(first, f.Base("x"), limbs("x"))
	s, at := newNEONScanner(f), f.Copy(arm.ZR)
	s.half = f.Float(0.5)
	s.fill(f.Base("z"), limbs("z"), func() []arm.Reg {
		i := f.Result("LSR", arm.Imm(1), at)
		k := f.Result("SUB", i, at)
		f.Update("ADD", at, 1)
		return s.next(groupAt(f, first, i), groupAt(f, first, k), lesserOf(f, f.Result("ADD", arm.Imm(1), i), f.Result("SUB", k, groups)))
	})
	f.Ret()
}

// expandDoubles expands count ≥ 1 groups from their digits. It consumes from and count.
func (x expander) expandDoubles(first, from, count arm.Reg) {
	to := x.Copy(first)
	x.Repeat(count, func() {
		x.expand(to, x.LoadVec(from, 0, 2))
		x.Advance(lanes, from)
	})
}

// divideARM64 is divide for arm64. The estimate is a group that only passes on its carry, the fraction, and then the
// quotient. The short operand is first the head of x and then the quotient, and the long one first v and then e.
func divideARM64(f *arm.Func) {
	const fraction, quotient = groupWords, groupWords + 1
	x, short, long := newExpander(f), room(f, shortGroups), room(f, longGroups)
	estimate, groups := f.Local(quotient+shortGroups*groupWords), f.Reg()
	f.Scope(func() {
		head, below, limbs := f.Base("x"), f.Update("SUB", f.Len("r"), 2), f.Len("x")
		f.Op("ADD", arm.Shl(below, 3), head)
		f.Op("SUB", below, limbs)
		f.Op("MOVD", x.split(short, head, f.Update("LSL", limbs, 1)), groups)
		v := f.Base("v")
		f.Op("ADD", arm.Shl(f.Result("SUB", arm.Shl(groups, 2), f.Len("v")), 3), v)
		x.expandDoubles(long, v, f.Copy(groups))
	})
	f.Scope(func() {
		f.Comment("estimate = the top of head·v")
		s, z, head, left := newNEONScanner(f), f.Copy(estimate), f.Copy(short), f.Copy(groups)
		vLast, top := f.Update("SUB", groupAt(f, long, groups), expandedBytes), f.NewLabel("estimate")
		f.Label(top)
		f.StoreNext(z, s.next(f.Copy(vLast), f.Copy(head), f.Copy(left)))
		f.Update("ADD", head, expandedBytes)
		f.Update("SUBS", left, 1)
		f.Op("BGE", top)
		f.Op("MOVD", arm.ZR, arm.Word(z, 0))
	})
	f.Scope(func() {
		x.expandDoubles(long, f.Base("e"), f.Update("LSR", f.Len("e"), 2))
		f.Comment("the quotient to digits")
		to, from := f.Copy(short), f.Result("ADD", arm.Imm(8*quotient), estimate)
		f.Repeat(f.Copy(groups), func() { x.expandWhole(to, from) })
	})
	f.Scope(func() {
		f.Comment("r = x + quotient·e")
		s, addend, taken := newNEONScanner(f), f.Base("x"), f.Copy(arm.ZR)
		s.fill(f.Base("r"), limbsOfWords(f)("r"), func() []arm.Reg {
			w, add := s.next(f.Copy(long), f.Copy(short), lesserOf(f, f.Update("ADD", taken, 1), groups)), "ADDS"
			f.Update("ADD", long, expandedBytes)
			for i, word := range f.LoadNext(addend, groupWords) {
				f.Op(add, word, w[i])
				add = "ADCS"
			}
			f.Op("ADC", arm.ZR, s.carry)
			return w
		})
	})
	q, from := f.Base("q"), f.Result("ADD", arm.Imm(8*quotient), estimate)
	f.Loop(f.Len("q"), 4, func(n int) { f.StoreNext(q, f.LoadNext(from, n)) })
	f.Ret(f.Copy(arm.Word(estimate, fraction)))
}
