package short

import "fmt"

// longestSum is where the vectors of the assembly catch up.
const longestSum = 17

// chain sets n words of z to x ± y, and leaves the last in w and the carry in k. The step is Add or Sub.
func (s *source) chain(f form, step string, n int) {
	s.line("out, p, q := %s, %s, %s", f("z", n), f("x", n), f("y", n))
	for i := range n {
		s.line("w, k = bits.%s64(uint64(p[%d]), uint64(q[%[2]d]), k)", step, i)
		s.line("out[%d] = word.Word(w)", i)
	}
}

// chains is a switch on the length, short of its default. Each case ends in what end gives for its length, if anything.
func (s *source) chains(f form, step, length string, end func(n int) string) {
	s.line("var w, k uint64")
	s.line("switch %s {", length)
	for n := 1; n <= longestSum; n++ {
		s.line("case %d:", n)
		if s.chain(f, step, n); end != nil {
			s.line("%s", end(n))
		}
	}
}

func (s *source) wordSums() {
	for _, op := range []struct{ name, sign, carry string }{{"Add", "+", "carry"}, {"Sub", "-", "borrow"}} {
		s.line(`// %s sets z = x %s y and returns the %s. It needs len(z) == len(x) ≥ len(y).
		// z may overlap an operand if it starts no later.
		func %[1]s(z, x, y []Word) (%[3]s Word) {`, op.name, op.sign, op.carry)
		s.chains(ofWords, op.name, "len(y)", nil)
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
	s.evenIntSum("Add", "+", "==")
	s.evenIntSum("Sub", "-", "!=")
	s.unevenIntSum()
}

// evenIntSum takes operands of one length. It adds their magnitudes if the signs compare as alike.
func (s *source) evenIntSum(name, sign, alike string) {
	s.line(`// %s sets z to x %s y and returns z.
	func %[1]s(z, x, y *big.Int) *big.Int {
		if !view.Wide || !view.Direct {
			return sumAnyLength(z, x, y, %[3]t)
		}
		c, a, b := view.OfWideInt(z), view.OfWideInt(x), view.OfWideInt(y)
		zs, xs, ys, n, negative := c.Abs, a.Abs, b.Abs, len(a.Abs), a.Neg
		if n != len(ys) || n >= cap(zs) {
			return sumUneven(z, x, y, %[3]t)
		}
		if negative %[4]s b.Neg {`, name, sign, name == "Sub", alike)
	s.chains(ofInt, "Add", "n", func(n int) string {
		return fmt.Sprintf("zs[:%d+1][%[1]d] = word.Word(k)\nc.Abs = c.Abs[:%[1]d+k]\nc.Neg = negative\nreturn z", n)
	})
	s.line(`}
			return sumUneven(z, x, y, %[1]t)
		}
		if n == 0 || xs[n-1] == ys[n-1] {
			return sumUneven(z, x, y, %[1]t)
		}
		// Either is as likely to be the larger, so no branch depends on it.
		pair, less := [2]*view.WideInt{a, b}, xs[n-1] < ys[n-1]
		xs, ys = pair[oneIf(less)].Abs, pair[oneIf(less)^1].Abs`, name == "Sub")
	s.chains(ofInt, "Sub", "n", nil)
	s.line(`default:
			return sumUneven(z, x, y, %t)
		}
		c.Abs = c.Abs[:n]
		if c.Neg = negative != less; w == 0 {
			trim(c, n)
		}
		return z
	}
	`, name == "Sub")
}

func (s *source) unevenIntSum() {
	s.line(`// sumUneven sets z to x ± y, where they are laid out as view.WideInt.
	func sumUneven(z, x, y *big.Int, subtract bool) *big.Int {
		c, a, b := view.OfWideInt(z), view.OfWideInt(x), view.OfWideInt(y)
		zs, xs, ys, negative, opposed := c.Abs, a.Abs, b.Abs, a.Neg, a.Neg != b.Neg != subtract
		if len(xs) < len(ys) {
			xs, ys, negative = ys, xs, negative != opposed
		}
		m, n := len(xs), len(ys)
		if m >= cap(zs) || m == n && opposed {
			return sumAnyLength(z, x, y, subtract)
		}
		if c.Neg = negative; !opposed {`)
	s.chains(ofInt, "Add", "n", nil)
	s.line(`default:
				k, n = uint64(nat.Add(zs[:m], xs, ys)), m
			}
			zs[:m+1][m] = nat.AddWord(zs[n:m], xs[n:], word.Word(k))
			trimOne(c, m+1)
			return z
		}`)
	s.chains(ofInt, "Sub", "n", nil)
	s.line(`default:
			k, n = uint64(nat.Sub(zs[:m], xs, ys)), m
		}
		nat.SubWord(zs[n:m], xs[n:], word.Word(k))
		trim(c, m)
		return z
	}`)
}
