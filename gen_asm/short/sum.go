package short

import "fmt"

// longestSum is where the assembly makes up for its call. That of the ifma tier does from two whole vectors on.
const longestSum, vectorSum = 17, 16

// longestHeld is the most words of a sum of limbs that wait in registers, which spares it the test for overlap.
const longestHeld = 4

// longestTail is the most words past the shorter operand that go through a loop. Beyond it they are copied.
const longestTail = 4

// chain sets n words of z to x ± y, and leaves the last in w and the carry in k. The step is Add or Sub.
func (s *source) chain(f form, step string, n int) {
	s.line("out, p, q := %s, %s, %s", f("z", n), f("x", n), f("y", n))
	for i := range n {
		s.line("w, k = bits.%s64(uint64(p[%d]), uint64(q[%[2]d]), k)", step, i)
		s.line("out[%d] = word.Word(w)", i)
	}
}

// chains is a switch on the length, short of its default. Given an end for each case, it is left only for the assembly.
func (s *source) chains(f form, step, length string, end func(n int) string) {
	s.line("var w, k uint64")
	s.line("switch %s {", length)
	for n := 1; n <= longestSum; n++ {
		if s.line("case %d:", n); end != nil && n >= vectorSum {
			s.line("if asm.Active() == asm.IFMA {\nbreak\n}")
		}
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

// heldSum is chain for a sum of limbs that reads all its words before it writes one.
func (s *source) heldSum(n int) {
	s.line("out, p, q := %s, %s, %s", ofLimbs("z", n), ofLimbs("x", n), ofLimbs("y", n))
	for i := range n {
		s.line("w, k = bits.Add64(uint64(p[%d]), uint64(q[%[1]d]), k)\nz%[1]d := w", i)
	}
	for i := range n {
		s.line("out[%d] = word.Word(z%[1]d)", i)
	}
}

func (s *source) limbSum() {
	s.line(`// Add returns x + y. It panics with [ErrTooLarge] if the sum is past the size limit.
	func Add(z, x, y []uint32) []uint32 {
		n := len(x)
		if !word.Viewable || n != len(y) || cap(z) <= n || n == 0 {
			return addAnyLength(z, x, y)
		}
		// This is word.Ahead, which the compiler doesn't inline into so long a function.
		if n > %d && (uintptr(unsafe.Pointer(&z[:n][0]))-uintptr(unsafe.Pointer(&x[0]))-1 < 4*uintptr(n)-1 ||
			uintptr(unsafe.Pointer(&z[:n][0]))-uintptr(unsafe.Pointer(&y[0]))-1 < 4*uintptr(n)-1) {
			return addAnyLength(z, x, y)
		}
		var w, k uint64
		switch n {`, 2*longestHeld)
	for limbs := 1; limbs <= 2*longestSum; limbs++ {
		n, odd := limbs/2, limbs%2 == 1
		if s.line("case %d:", limbs); odd {
			s.line("top := uint64(x[%d]) + uint64(y[%[1]d])", limbs-1)
		}
		switch {
		case n > longestHeld || n == longestHeld && odd:
			s.chain(ofLimbs, "Add", n)
		case n > 0:
			s.heldSum(n)
		}
		if odd {
			s.line("w = k + top\nz[:n][%d] = uint32(w)\nw, k = w<<limbBits, w>>limbBits", limbs-1)
		}
	}
	s.line(`default:
			if n > word.Block {
				return addAnywhere(z, x, y)
			}
			k = uint64(asm.AddLimbs(word.AsLimbs(z[:n]), word.AsLimbs(x), word.AsLimbs(y)))
			w = uint64(z[:n][n-1]) << limbBits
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
			if n == 0 || n > word.Block {
				return sumAnyLength(z, x, y, %[1]t)
			}
			c.Neg = negative
			carry := asm.Add(zs[:n], xs, ys, 0)
			c.Abs[:n+1][n] = carry
			c.Abs = c.Abs[:n+int(carry)]
			return z
		}
		if n == 0 || n > word.Block || xs[n-1] == ys[n-1] {
			return sumAnyLength(z, x, y, %[1]t)
		}
		// Either is as likely to be the larger, so no branch depends on it.
		less := xs[n-1] < ys[n-1]
		c.Abs = c.Abs[:n]
		c.Neg = negative != less
		var w, k uint64
		switch n {`, name == "Sub")
	for n := 1; n <= longestSum; n++ {
		s.line("case %d:", n)
		s.line("pair := [2]*[%d]word.Word{%s, %s}", n, ofInt("x", n), ofInt("y", n))
		s.chain(func(operand string, n int) string {
			return map[string]string{"z": ofInt("z", n), "x": "pair[oneIf(less)]", "y": "pair[oneIf(less)^1]"}[operand]
		}, "Sub", n)
	}
	s.line(`default:
			pair := [2]*view.WideInt{a, b}
			asm.Sub(zs[:n], pair[oneIf(less)].Abs, pair[oneIf(less)^1].Abs, 0)
		}
		if w == 0 {
			trim(c, n)
		}
		return z
	}
	`)
}

func (s *source) unevenIntSum() {
	s.line(`// sumUneven sets z to x ± y, where they are laid out as view.WideInt.
	func sumUneven(z, x, y *big.Int, subtract bool) *big.Int {
		c, a, b := view.OfWideInt(z), view.OfWideInt(x), view.OfWideInt(y)
		negative, opposed := a.Neg, a.Neg != b.Neg != subtract
		if len(a.Abs) < len(b.Abs) {
			a, b, negative = b, a, negative != opposed
		}
		zs, xs, ys, m, n := c.Abs, a.Abs, b.Abs, len(a.Abs), len(b.Abs)
		switch {
		case n == 0 && m <= word.Block:
			if c != a {
				c.Abs = append(c.Abs[:0], xs...)
			}
			c.Neg = negative && m > 0
			return z
		case m >= cap(zs) && n > 0 && c != a && c != b:
			return sumInNewRoom(z, x, y, m+1, subtract)
		case m >= cap(zs) || m == n || n == 0:
			return sumAnyLength(z, x, y, subtract)
		}
		if c.Neg = negative; n >= %d || m > word.Block {
			return sumLong(z, xs, ys, opposed)
		}
		zs = zs[:m+1]
		var w, k uint64
		i := n`, longestSum)
	for _, step := range []string{"Add", "Sub"} {
		s.line("%s {\nswitch n {", map[string]string{"Add": "if !opposed", "Sub": "} else"}[step])
		for n := 1; n < longestSum; n++ {
			s.line("case %d:", n)
			s.chain(ofInt, step, n)
		}
		s.line(`}
		for i < m {
			w, k = bits.%s64(uint64(xs[i]), k, 0)
			zs[i] = word.Word(w)
			if i++; m-n > %d && k == 0 {
				break
			}
		}`, step, longestTail)
	}
	s.line(`}
		zs[m] = word.Word(k)
		if c.Abs = c.Abs[:m+int(k)]; i == m && k|w == 0 {
			trim(c, m)
		} else if i < m && c != a {
			copy(zs[i:], xs[i:])
		}
		return z
	}`)
}
