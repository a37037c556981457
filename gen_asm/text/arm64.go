package text

import "github.com/numtower/numtower/gen_asm/arm"

// eachGroupARM64 emits the loop over the groups and their text.
func eachGroupARM64(f *arm.Func, body func(groups, text arm.Reg)) {
	groups, text := f.Base("groups"), f.Base("text")
	f.Loop(f.Len("groups"), 1, func(int) {
		body(groups, text)
		f.Advance(1, groups)
		f.Update("ADD", text, groupDigits)
	})
}

func readDecimalARM64(f *arm.Func) {
	zeros, largest := f.Constant(lanes(8, '0')), f.Clear(f.Vec(1))
	weights := []arm.Vec{f.Constant(lanes(8, 10, 1)), f.Constant(lanes(16, 100, 1)), f.Constant(lanes(32, 1e4, 1))}
	ten, e8, e16 := f.Copy(arm.Imm(10)), f.Copy(arm.Imm(1e8)), f.Copy(arm.Imm(1e16))
	eachGroupARM64(f, func(group, text arm.Reg) {
		digits := f.Apply(arm.Bytes.SUB(), append(f.LoadVec(text, 0, 1), f.LoadVec(text, headDigits, 1)...), zeros)
		body := digits.At(1)
		f.Into(largest, arm.Bytes.UMAX(), largest, f.Apply(arm.Bytes.UMAX(), digits.At(0), body))
		f.Comment("Join digits in twos, fours and eights.")
		for l, weight := range weights {
			body = f.Apply(arm.Lanes(l).UADDLP(), f.Apply(arm.Lanes(l).MUL(), body, weight))
		}
		f.Comment("group = head·10^16 + upper·10^8 + lower")
		head := f.Result("MOVBU", arm.Byte(text, 0))
		for i := 1; i < headDigits; i++ {
			f.Op("UMADDL", ten, f.Result("MOVBU", arm.Byte(text, i)), head, head)
		}
		f.Op("MUL", e16, f.Update("SUB", head, 111*'0'))
		f.Op("ADD", f.Result("UMADDL", e8, f.Lane(body, 1), f.Lane(body, 0)), head)
		f.Op("MOVD", head, arm.Word(group, 0))
	})
	f.Op("CMP", arm.Imm(9), f.Lane(f.Apply(arm.UMAXV, largest), 0))
	f.Ret(f.Result("CSET", arm.HI))
}

func spellDecimalARM64(f *arm.Func) {
	// Each quotient is a product by ⌈2^k/d⌉, shifted right by k, which is exact over the range of its dividend.
	divider := func(l arm.Lanes, d uint64, k int) func(v arm.Vec) (q, r arm.Vec) {
		bits := 8 << l
		reciprocal, divisor := f.Constant(lanes(bits, 1<<k/d+1)), f.Constant(lanes(bits, d))
		return func(v arm.Vec) (q, r arm.Vec) {
			if q = f.Apply(l.SQDMULH(), v, reciprocal); k >= bits {
				q = f.Apply(l.USHR(k-bits+1), q)
			}
			return q, f.Into(v, l.MLS(), q, divisor)
		}
	}
	by1e4, by100, by10 := divider(arm.Singles, 1e4, 40), divider(arm.Halves, 100, 19), divider(arm.Halves, 10, 15)
	zeros, e8, by1e8 := f.Constant(lanes(8, '0')), f.Copy(arm.Imm(1e8)), f.Copy(arm.Imm(1<<90/100000000+1-1<<64))
	divide := func(x arm.Reg) (quotient arm.Reg) {
		quotient = f.Update("LSR", f.Result("UMULH", by1e8, x), 90-64)
		f.Op("MSUBW", e8, x, quotient, x)
		return quotient
	}
	eachGroupARM64(f, func(group, text arm.Reg) {
		f.Comment("group = top·10^16 + upper·10^8 + lower")
		lower := f.Copy(arm.Word(group, 0))
		upper := divide(lower)
		eights := f.Spread(arm.Doubles, divide(upper))
		f.SetLane(eights, 0, f.Result("ORR", arm.Shl(lower, 32), upper))

		f.Comment("Split eights of digits into fours, twos and ones.")
		q, r := by1e4(eights)
		q, r = by100(f.Into(q, arm.Singles.SLI(16), r))
		q, r = by10(append(f.Apply(arm.Halves.ZIP1(), q, r), f.Apply(arm.Halves.ZIP2(), q, r)...))
		characters := f.Apply(arm.ORR, f.Into(q, arm.Halves.SLI(8), r), zeros)
		f.Op("MOVW", f.Update("LSR", f.Lane(characters, 2), 64-8*headDigits), arm.Word(text, 0))
		f.StoreVec(text, headDigits, characters.At(0))
	})
	f.Ret()
}

// passARM64 takes w through the stages, in place: w = w·base + carry at each.
func passARM64(f *arm.Func, w, base arm.Reg, carries []arm.Reg) {
	for _, carry := range carries {
		f.Scope(func() {
			lo, hi := f.Result("MUL", base, w), f.Result("UMULH", base, w)
			f.Op("ADDS", carry, lo, w)
			f.Op("ADC", arm.ZR, hi, carry)
		})
	}
}

func sweepARM64(f *arm.Func, start, end, base arm.Reg, carries []arm.Reg) {
	at := f.Copy(start)
	f.Until(at, end, func() {
		w := f.Copy(arm.Word(at, 0))
		passARM64(f, w, base, carries)
		f.Put(w, at, 1)
	})
}

func joinARM64(f *arm.Func) {
	z, base := f.Base("z"), f.Arg("base")
	next := f.Copy(z)
	f.Loop(f.Len("z"), stages, func(n int) {
		f.Comment("value = (value·base + digit)·base + digit …")
		carries := f.Load(next, 0, n)
		sweepARM64(f, z, next, base, carries)
		for i, carry := range carries {
			passARM64(f, carry, base, carries[i+1:])
		}
		f.StoreNext(next, carries)
	})
	f.Ret()
}

func peelARM64(f *arm.Func) {
	groups, start, base, n := f.Base("groups"), f.Base("f"), f.Arg("base"), f.Len("groups")
	end := f.Result("ADD", arm.Shl(f.Len("f"), 3), start)
	needed := f.Update("SUB", f.Result("SUB", arm.Shl(n, 3), end), 8)
	f.Loop(n, stages, func(n int) {
		f.Comment("Keep a word of f for each digit to come, and one more.")
		f.Op("CMP", start, needed)
		f.Op("CSEL", arm.GT, needed, start, start)
		f.Advance(n, needed)

		f.Comment("digit + f = f·base")
		carries := f.Regs(n)
		for _, carry := range carries {
			f.Op("MOVD", arm.ZR, carry)
		}
		sweepARM64(f, start, end, base, carries)
		f.StoreNext(groups, carries)
	})
	f.Ret()
}

// splitARM64 is splitADX for arm64.
func splitARM64(f *arm.Func) {
	x, n, d, v := f.Base("x"), f.Len("x"), f.Arg("base"), f.Arg("reciprocal")
	lowest, next := f.Result("ADD", arm.Shl(n, 3), f.Base("groups")), f.Result("ADD", arm.Shl(n, 3), x)
	highest := f.Copy(lowest)
	f.Op("MOVD", arm.ZR, arm.Word(lowest, 0))
	ripples := func(step func(digit, carry arm.Reg)) {
		f.Until(next, x, func() {
			f.Advance(-1, highest)
			carry, at := f.Result("MOVD.W", arm.Word(next, -1)), f.Copy(lowest)
			f.Until(at, highest, func() {
				digit := f.Copy(arm.Word(at, 0))
				step(digit, carry)
				f.Put(digit, at, -1)
			})
			f.Op("MOVD", carry, arm.Word(highest, 0))
		})
		f.Ret()
	}
	f.Unless(func() {
		shift := f.Result("CLZ", d)
		against := f.Result("NEG", shift)
		f.Op("LSL", shift, d)
		ripples(func(digit, carry arm.Reg) {
			f.Op("LSL", shift, digit)
			f.Op("ORR", f.Result("LSR", against, carry), digit)
			f.Op("LSL", shift, carry)
			divideStepARM64(f, digit, carry, d, v)
			f.Op("LSR", shift, digit)
		})
	}, "TBNZ", arm.Imm(63), d)
	ripples(func(digit, carry arm.Reg) { divideStepARM64(f, digit, carry, d, v) })
}

// divideStepARM64 emits word.DivByReciprocal.
func divideStepARM64(f *arm.Func, hi, lo, d, v arm.Reg) {
	f.Comment("carry, digit = (digit·B + carry) divided by the base")
	fraction, q := f.Result("MUL", v, hi), f.Result("UMULH", v, hi)
	f.Update("ADD", hi, 1)
	f.Op("ADDS", lo, fraction)
	f.Op("ADC", hi, q)
	f.Op("MSUB", d, lo, q, hi)
	f.Op("CMP", hi, fraction)
	f.Op("CSEL", arm.LO, f.Result("ADD", d, hi), hi, hi)
	f.Op("SBC", arm.ZR, q, lo)
	f.Op("CMP", d, hi)
	f.Unless(func() {
		f.Op("SUB", d, hi)
		f.Update("ADD", lo, 1)
	}, "BLO")
}
