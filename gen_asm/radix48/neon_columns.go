package radix48

import "github.com/numtower/numtower/gen_asm/arm"

// A NEON register has two lanes, and a fused product costs a copy there, so the arm64 kernels multiply two groups by two
// levels of Karatsuba's method: nine products for sixteen. A group a0 … a3 is expanded once, into
//
//	P = (a0, a1)   Q = (a2, a3)   D = P - Q   E = (a0 - a1, a2 - a3)   F = a0 - a1 - a2 + a3
//
// Each is multiplied lane by lane with its like in the other group: F by the scalar multiplier, which would be idle.
// Those products are summed over all the pairs that meet in a vector of columns, and only then put together, as
//
//	(1 + R)·((1 + R²)·(P0 + P1·R + Q0·R² + Q1·R³) - (D0 + D1·R)·R²) - (1 + R²)·(E0 + E1·R²)·R + F·R³
//
// A lane's product may have either sign, so the high sums start at 1.5·2^101, where doubles lie 2R apart:
//
//	high' = round(high + round(a·b))
//	low' = low + (a·b - (high' - high))
//
// A step moves high by at most R² - 2R, so sixteen leave it in its binade. Each adds to low an integer within
// R + 2^42, so low is exact too. F is held times 2^8, which puts its product, times R³, at the third word of a group.
const (
	neonStart = 0x1.8p101

	expandedVectors = 4
	scalarAt        = expandedVectors * arm.VectorBytes
	expandedBytes   = scalarAt + arm.VectorBytes
	scalarPlaces    = (3*digitBits - 128) / 2
)

// A neonScanner finds a product's words one group at a time, from the bottom up.
type neonScanner struct {
	*arm.Func
	start    arm.Vec
	half     arm.Vec    // only for a square, whose sums are doubled at the end
	high     [2]arm.Vec // the sums are in the first, and pass through the second
	low      arm.Vec
	fLo, fHi arm.Reg
	spill    arm.Reg // columns on their way to the scalar registers

	// What sticks out of one group, and waits for the next.
	lowQ, highQ, upperE, upperHigh, upperMiddle arm.Vec
	carry                                       arm.Reg // signed
}

func newNEONScanner(f *arm.Func) *neonScanner {
	zero := func() arm.Vec { return f.Clear(f.Vec(1)) }
	return &neonScanner{
		Func: f, start: f.Float(neonStart), fLo: f.Reg(), fHi: f.Reg(), carry: f.Copy(arm.ZR), spill: f.Local(lanes),
		high: [2]arm.Vec{f.Vec(expandedVectors), f.Vec(expandedVectors)}, low: f.Vec(expandedVectors),
		lowQ: zero(), highQ: zero(), upperE: zero(), upperHigh: zero(), upperMiddle: zero(),
	}
}

// next returns the next three words, from count ≥ 0 pairs of groups, of one operand downward and of the other upward.
// It consumes its registers.
func (s *neonScanner) next(down, up, count arm.Reg) []arm.Reg {
	more, none, summed := s.NewLabel("more"), s.NewLabel("none"), s.NewLabel("summed")
	step := func(n int) {
		s.Update("SUB", down, n*expandedBytes)
		s.Update("ADD", up, n*expandedBytes)
	}
	s.Op("CBZ", count, none)
	s.Unless(func() {
		s.firstPair(down, up, s.high[1])
		s.addPair(down, up, 1, s.high[1], s.high[0])
		step(1)
		s.Op("B", more)
	}, "TBNZ", arm.Imm(0), count)
	s.firstPair(down, up, s.high[0])
	s.Op("B", more)
	s.Label(none)
	s.Move(s.high[0], s.start)
	s.Clear(s.low)
	s.Op("MOVD", arm.ZR, s.fLo)
	s.Op("MOVD", arm.ZR, s.fHi)
	s.Label(more)
	s.Update("SUBS", count, 2)
	s.Op("BLE", summed)
	top := s.NewLabel("pairs")
	s.Label(top)
	s.addPair(down, up, 1, s.high[0], s.high[1])
	s.addPair(down, up, 2, s.high[1], s.high[0])
	step(2)
	s.Update("SUBS", count, 2)
	s.Op("BGT", top)
	s.Label(summed)
	return s.words(s.gather())
}

// firstPair starts the sums. In a square it may be a group with itself, which counts half.
func (s *neonScanner) firstPair(down, up arm.Reg, high arm.Vec) {
	s.Comment("high, low = their starts + one group · the other")
	s.Scope(func() {
		a, b := s.LoadVec(down, 0, expandedVectors), s.LoadVec(up, 0, expandedVectors)
		x, y := s.Copy(arm.Byte(down, scalarAt)), s.Copy(arm.Byte(up, scalarAt))
		if s.half != nil {
			s.Op("ADD", x, x)
			s.Op("CMP", down, up)
			s.Unless(func() {
				s.Into(a, arm.FMUL, a, s.half)
				s.Op("MOVD", y, x)
			}, "BNE")
		}
		s.Into(high, arm.FADD, s.start, s.Apply(arm.FMUL, a, b))
		s.Into(s.Into(s.low, arm.FSUB, s.start, high), arm.FMLA, a, b)
		s.Op("MUL", x, y, s.fLo)
		s.Op("SMULH", x, y, s.fHi)
	})
}

// addPair adds the product of the groups that lie k steps on, and moves the high sums from one place to the other.
func (s *neonScanner) addPair(down, up arm.Reg, k int, from, to arm.Vec) {
	s.Comment("high, low += one group · the other")
	s.Scope(func() {
		at := k * expandedBytes
		a, b := s.LoadVec(down, -at, expandedVectors), s.LoadVec(up, at, expandedVectors)
		x, y := s.Copy(arm.Byte(down, scalarAt-at)), s.Copy(arm.Byte(up, scalarAt+at))
		s.Into(to, arm.FADD, from, s.Into(to, arm.FMUL, a, b))
		s.Into(s.Into(from, arm.FSUB, from, to), arm.FMLA, a, b)
		s.Into(s.low, arm.FADD, s.low, from)
		if s.half != nil {
			s.Op("ADD", x, x)
		}
		s.Op("ADDS", s.Result("MUL", x, y), s.fLo)
		s.Op("ADC", s.Result("SMULH", x, y), s.fHi)
	})
}

// gather returns four signed columns, each within 2^57, from all but F. With S for the factor of 1 + R, in its low and
// high parts, they are those of lowS + (lowS + highS - (1 + R²)·E)·R + highS·R².
func (s *neonScanner) gather() arm.Vec {
	s.Comment("the sums to columns")
	const p, q, d, e = 0, 1, 2, 3
	plus, minus, doublings := arm.Doubles.ADD(), arm.Doubles.SUB(), 0
	if s.half != nil {
		doublings = 1
	}
	add := func(x, y arm.Vec) arm.Vec { return s.Apply(plus, x, y) }
	sub := func(x, y arm.Vec) arm.Vec { return s.Apply(minus, x, y) }
	integer := func(i int) arm.Vec { return s.Apply(arm.FCVTZS(doublings), s.low.At(i)) }
	inUnitsOfR := func(z, x arm.Vec) arm.Vec { return s.Into(z, plus, x, x) }
	if s.half != nil {
		inUnitsOfR = func(z, x arm.Vec) arm.Vec { return s.Into(z, arm.Doubles.SHL(2), x) }
	}
	high := s.high[0]

	lowP, highP := integer(p), sub(high.At(p), s.start)
	lowerLow, lowerHigh := add(lowP, s.lowQ), inUnitsOfR(s.Vec(1), add(highP, s.highQ))
	s.Into(s.lowQ, arm.FCVTZS(doublings), s.low.At(q))
	s.Into(s.highQ, minus, high.At(q), s.start)
	upperLow, lower := add(sub(lowP, integer(d)), s.lowQ), add(lowerLow, s.upperHigh)
	inUnitsOfR(s.upperHigh, add(highP, sub(high.At(q), high.At(d))))

	lowE, highE := integer(e), inUnitsOfR(s.Vec(1), sub(high.At(e), s.start))
	lowerE := s.Apply(arm.Doubles.ZIP1(), lowE, highE)
	lowerMiddle := sub(add(lowerLow, lowerHigh), add(lowerE, s.upperE))
	s.Into(s.upperE, arm.Doubles.ZIP2(), lowE, highE)
	lower = add(lower, s.Apply(arm.Straddle, s.upperMiddle, lowerMiddle))
	s.Into(s.upperMiddle, minus, add(upperLow, s.upperHigh), add(lowerE, s.upperE))
	return append(lower, add(add(upperLow, lowerHigh), s.Apply(arm.Straddle, lowerMiddle, s.upperMiddle))...)
}

// words carries four columns and F into three words.
func (s *neonScanner) words(columns arm.Vec) []arm.Reg {
	s.Comment("four columns to three words")
	s.StoreVec(s.spill, 0, columns)
	w := s.Load(s.spill, 0, lanes)
	for i := range w {
		s.Op("ADD", s.carry, w[i])
		s.Op("ASR", arm.Imm(digitBits), w[i], s.carry)
	}
	for i := range groupWords {
		kept := int64(digitBits - 16*i)
		if i == 0 {
			s.Op("AND", arm.Imm(1<<digitBits-1), w[i])
		} else {
			s.Op("UBFX", arm.Imm(digitBits-kept), w[i], arm.Imm(kept), w[i])
		}
		s.Op("ORR", arm.Shl(w[i+1], int(kept)), w[i])
	}
	s.Op("ADDS", s.fLo, w[2])
	s.Op("ADC", s.fHi, s.carry)
	return w[:groupWords]
}

// fill stores one limb or more, from as many groups of words as that takes. It consumes its registers.
func (s *neonScanner) fill(z, limbs arm.Reg, next func() []arm.Reg) {
	top, last, done := s.NewLabel("group"), s.NewLabel("last"), s.NewLabel("filled")
	s.Label(top)
	w := next()
	s.Update("SUBS", limbs, groupLimbs)
	s.Op("BLT", last)
	s.StoreNext(z, w)
	s.Op("BGT", top)
	s.Op("B", done)
	s.Label(last)
	s.Update("ADD", limbs, groupLimbs)
	s.Unless(func() {
		s.StoreNext(z, w[:2])
		s.Op("MOVD", w[2], w[0])
	}, "TBZ", arm.Imm(2), limbs)
	s.Unless(func() {
		s.StoreNext(z, w[:1])
		s.Op("MOVD", w[1], w[0])
	}, "TBZ", arm.Imm(1), limbs)
	s.Unless(func() { s.Op("MOVW", w[0], arm.Word(z, 0)) }, "TBZ", arm.Imm(0), limbs)
	s.Label(done)
}
