package short

// longestSum is where the vectors of the assembly catch up.
const longestSum = 17

// chain sets n words of z to x ± y, and leaves the last in w and the carry in k. The step is Add or Sub.
func (s *source) chain(f form, step string, n int) {
	s.line("z, x, y := %s, %s, %s", f("z", n), f("x", n), f("y", n))
	for i := range n {
		s.line("w, k = bits.%s64(uint64(x[%d]), uint64(y[%[2]d]), k)", step, i)
		s.line("z[%d] = word.Word(w)", i)
	}
}

// chains is a switch on the length, from least on and short of its default.
func (s *source) chains(f form, step, length string, least int) {
	s.line("var w, k uint64")
	s.line("switch %s {", length)
	for n := least; n <= longestSum; n++ {
		s.line("case %d:", n)
		s.chain(f, step, n)
	}
}

func (s *source) wordSums() {
	for _, op := range []struct{ name, sign, carry string }{{"Add", "+", "carry"}, {"Sub", "-", "borrow"}} {
		s.line(`// %s sets z = x %s y and returns the %s. It needs len(z) == len(x) ≥ len(y).
		// z may overlap an operand if it starts no later.
		func %[1]s(z, x, y []Word) (%[3]s Word) {`, op.name, op.sign, op.carry)
		s.chains(ofWords, op.name, "len(y)", 1)
		s.line(`default:
				return long%s(z, x, y)
			}
			if n := len(y); n < len(z) {
				return %[1]sWord(z[n:], x[n:], Word(k))
			}
			return Word(k)
		}
		`, op.name)
	}
}

func (s *source) limbSum() {
	s.line(`// Add returns x + y. It panics with [ErrTooLarge] if the sum is past the size limit.
	func Add(z, x, y []uint32) []uint32 {
		n := len(x)
		if !word.Viewable || n != len(y) || cap(z) <= n || word.Ahead(z, x) || word.Ahead(z, y) {
			return addAnyLength(z, x, y)
		}
		var w, k uint64
		switch n {`)
	for n := 1; n <= longestSum; n++ {
		s.line("case %d:", 2*n)
		s.chain(ofLimbs, "Add", n)
	}
	s.line(`default:
			return addAnyLength(z, x, y)
		}
		if z[:n+1][n] = uint32(k); k|w>>limbBits == 0 {
			return nat.TrimLimbs(z[:n])
		}
		return z[:n+int(k)]
	}`)
}

func (s *source) intSums() {
	s.intSum("Add", "+", "==", "a.Neg")
	s.intSum("Sub", "-", "!=", "a.Neg != (a != view.OfWideInt(x))")
}

// intSum adds the magnitudes if the signs compare as alike, and otherwise subtracts them. negative is the sign of the
// term whose magnitude is a's.
func (s *source) intSum(name, sign, alike, negative string) {
	s.line(`// %s sets z to x %s y and returns z.
	func %[1]s(z, x, y *big.Int) *big.Int {
		if !view.Wide || !view.Direct {
			return sumAnyLength(z, x, y, %[3]t)
		}
		c, a, b := view.OfWideInt(z), view.OfWideInt(x), view.OfWideInt(y)
		if len(a.Abs) < len(b.Abs) {
			a, b = b, a
		}
		m, n := len(a.Abs), len(b.Abs)
		if m >= cap(c.Abs) {
			return sumAnyLength(z, x, y, %[3]t)
		}
		if a.Neg %[4]s b.Neg {
			if m == 1 && n == 1 {
				w, k := word.Add(a.Abs[0], b.Abs[0], 0)
				c.Abs[:2][0], c.Abs[:2][1] = w, k
				c.Neg, c.Abs = %[5]s, c.Abs[:1+k]
				return z
			}`, name, sign, name == "Sub", alike, negative)
	s.chains(ofInt, "Add", "n", 1)
	s.line(`default:
				return sumAnyLength(z, x, y, %[1]t)
			}
			if c.Neg = %[2]s; m > n {
				return carryOn(z, a, n, word.Word(k))
			}
			c.Abs[:m+1][m] = word.Word(k)
			c.Abs = c.Abs[:m+int(k)]
			return z
		}
		if m == n && n > 0 {
			if a.Abs[n-1] == b.Abs[n-1] {
				return sumAnyLength(z, x, y, %[1]t)
			}
			// Either is as likely to be the larger, so no branch depends on it.
			pair, less := [2]*view.WideInt{a, b}, oneIf(a.Abs[n-1] < b.Abs[n-1])
			a, b = pair[less], pair[less^1]
		}`, name == "Sub", negative)
	s.chains(ofInt, "Sub", "n", 1)
	s.line(`default:
			return sumAnyLength(z, x, y, %t)
		}
		if c.Neg = %s; m > n || w == 0 {
			return borrowOn(z, a, n, word.Word(k))
		}
		c.Abs = c.Abs[:m]
		return z
	}
	`, name == "Sub", negative)
}
