package short

import "fmt"

const (
	// longestProduct is nat.ShortWords.
	longestProduct = 12
	// Go keeps up with the assembly, and its call, for so many products of words.
	mostProducts = 10
)

func (s *source) wordProducts() {
	s.line(`// MulShort is [Mul] for ShortWords ≥ len(x) ≥ len(y) ≥ 1, which takes no scratch.
	func MulShort(z, x, y []Word) {`)
	s.eachShape(ofWords, "len(x)", "len(y)")
	s.line(`default:
			mulBasecase(z, x, y)
		}
	}

	// MulShortLimbs is [MulLimbs] for whole words that MulShort takes.
	func MulShortLimbs(z, x, y []uint32) []uint32 {`)
	s.eachShape(ofLimbs, "len(x)>>1", "len(y)>>1")
	s.line(`default:
			mulBasecase(word.View(z), word.View(x), word.View(y))
		}
		return TrimLimbs(z)
	}`)
}

func (s *source) intProduct() {
	s.line(`// Mul sets z to x·y and returns z. It squares, which is faster, when x is y.
	func Mul(z, x, y *big.Int) *big.Int {
		if !view.Wide || !view.Direct {
			return mulAnyLength(z, x, y)
		}
		c, a, b := view.OfWideInt(z), view.OfWideInt(x), view.OfWideInt(y)
		if len(a.Abs) < len(b.Abs) {
			a, b = b, a
		}
		m, n := len(a.Abs), len(b.Abs)
		if n == 0 || m > word.Block || m+n > cap(c.Abs) {
			return mulAnyLength(z, x, y)
		}
		if c.Neg = a.Neg != b.Neg; m == 1 {
			hi, lo := word.Mul(a.Abs[0], b.Abs[0])
			c.Abs[:2][0], c.Abs[:2][1] = lo, hi
			c.Abs = c.Abs[:2-oneIf(hi == 0)]
			return z
		}
		if m > nat.ShortWords {
			return mulInPlace(z, a.Abs, b.Abs)
		}`)
	s.eachShape(ofInt, "m", "n")
	s.line(`default:
			return mulInPlace(z, a.Abs, b.Abs)
		}
		trimOne(c, m+n)
		return z
	}`)
}

// eachShape is a switch on the lengths, short of its default. The key keeps its cases dense enough for a table of jumps.
func (s *source) eachShape(f form, long, short string) {
	s.line("switch (%[1]s-%[2]s)*%[3]d + %[2]s {", long, short, longestProduct)
	for m := 1; m <= longestProduct; m++ {
		for n := 1; n <= m; n++ {
			if m*n > mostProducts && m != n {
				continue
			}
			s.line("case %d: // %d by %d", (m-n)*longestProduct+n, m, n)
			s.line("z, x, y := %s, %s, %s", f("z", m+n), f("x", m), f("y", n))
			if m == n && n > 1 {
				s.line("if x == y {")
				s.square(n)
				s.line("break\n}")
			}
			s.product(m, n)
		}
	}
}

// copyIfOverlapped moves an operand of n words out of the way of a z of 2n.
func (s *source) copyIfOverlapped(operand string, n int) {
	s.line(`if uintptr(unsafe.Pointer(%[1]s))-uintptr(unsafe.Pointer(z))+%[2]d < %[3]d {
		aside := *%[1]s
		%[1]s = &aside
	}`, operand, 8*n-1, 8*3*n-1)
}

// load reads all of an operand before anything is written, so that z may overlap it.
func (s *source) load(name string, n int) (words []string) {
	for i := range n {
		words = append(words, fmt.Sprint(name, i))
		s.line("%s := uint64(%s[%d])", words[i], name, i)
	}
	return words
}

// A columns is a sum in the making, in the variables z0, z1 and so on.
type columns struct {
	*source
	top int // the highest that may not be zero
}

func (s *source) newColumns(n int) *columns {
	fmt.Fprint(s, "var k")
	for i := range n {
		fmt.Fprintf(s, ", z%d", i)
	}
	s.line(" uint64")
	return &columns{s, -1}
}

// add adds words to the columns from first on. The sum must not carry out of the last.
func (c *columns) add(first int, words []string) {
	carry := "0"
	for i, w := range words {
		if at := first + i; at > c.top && carry == "0" {
			c.line("z%d = %s", at, w)
		} else {
			c.line("z%d, k = bits.Add64(z%[1]d, %s, %s)", at, w, carry)
			carry = "k"
		}
	}
	c.top = max(c.top, first+len(words)-1)
}

// row adds x·y from column first on: the low halves by one chain of carries, and the high halves by another.
func (c *columns) row(first int, x []string, y string) {
	var low, high []string
	for i, w := range x {
		low, high = append(low, fmt.Sprint("l", i, y)), append(high, fmt.Sprint("h", i, y))
		c.line("%s, %s := bits.Mul64(%s, %s)", high[i], low[i], w, y)
	}
	c.add(first, append(low, high[len(x)-1]))
	if len(x) > 1 {
		c.add(first+1, append(high[:len(x)-1], "0"))
	}
}

func (c *columns) store(from, to int) {
	for i := from; i < to; i++ {
		c.line("z[%d] = word.Word(z%[1]d)", i)
	}
}

func (s *source) product(m, n int) {
	if m*n > mostProducts {
		s.copyIfOverlapped("x", n)
		s.copyIfOverlapped("y", n)
		s.line("asm.MulBasecase(z[:], x[:], y[:])")
		return
	}
	x, y := s.load("x", m), s.load("y", n)
	c := s.newColumns(m + n)
	for j, w := range y {
		c.row(j, x, w)
		c.store(j, j+1)
	}
	c.store(n, m+n)
	s.line("_ = k")
}

// square sums x[i]·x[j] for i > j, doubles that and adds the squares of the words.
func (s *source) square(n int) {
	if n*(n+1)/2 > mostProducts {
		s.copyIfOverlapped("x", n)
		s.line("asm.SqrBasecase(z[:], x[:])")
		return
	}
	x := s.load("x", n)
	c := s.newColumns(2 * n)
	for j, w := range x[:n-1] {
		c.row(2*j+1, x[j+1:], w)
	}
	var doubled, squares []string
	for i := 1; i < 2*n; i++ {
		doubled = append(doubled, fmt.Sprint("z", i))
	}
	for i, w := range x {
		squares = append(squares, fmt.Sprint("l", i), fmt.Sprint("h", i))
		s.line("h%d, l%[1]d := bits.Mul64(%s, %[2]s)", i, w)
	}
	c.add(1, doubled)
	s.line("z0 = l0")
	c.add(1, squares[1:])
	c.store(0, 2*n)
}
