package short

import (
	"fmt"
	"strconv"
	"strings"
)

const (
	// longestProduct is nat.ShortWords.
	longestProduct = 12
	// Go keeps up with the assembly, and its call, for so many products of words.
	mostProducts = 10
	// From here the ifma tier has a faster kernel for operands that differ.
	vectorProduct = 10
	// A product by one word has no more registers to spare past this length.
	longestRow = 8
	// Each copy of an operand has room of its own in the frame, so only the short ones are made on the spot.
	longestCopied = 6
)

func (s *source) wordProducts() {
	s.line(`// MulShort is [Mul] for ShortWords ≥ len(x) ≥ len(y) ≥ 1, which takes no scratch.
	func MulShort(z, x, y []Word) {
		if len(x) == len(y) {`)
	s.balanced(face{form: ofWords, length: "len(x)", done: "return"})
	s.line("}\nswitch len(y)*ShortWords + len(x) {")
	for n := 1; n*(n+1) <= mostProducts; n++ {
		for m := n + 1; m*n <= mostProducts; m++ {
			s.line("case %d*ShortWords + %d:", n, m)
			s.line("z, x, y := %s, %s, %s", ofWords("z", m+n), ofWords("x", m), ofWords("y", n))
			s.product(m, n)
		}
	}
	s.line(`default:
			if len(x) >= %d && asm.Active() == asm.IFMA && MulByKernel(z, x, y) {
				return
			} else if len(x) == len(y) || word.Overlap(z, x) || word.Overlap(z, y) {
				mulBasecase(z, x, y)
			} else {
				asm.MulBasecase(z, x, y)
			}
		}
	}`, vectorProduct)
}

func (s *source) limbProduct() {
	s.line(`// Mul returns x·y. It squares, which is faster, when x and y are the same slice.
	// It panics with [ErrTooLarge] if the product is past the size limit.
	func Mul(z, x, y []uint32) []uint32 {
		if dest, n := z, len(x); word.Viewable && n == len(y) && n&1 == 0 {`)
	s.balanced(face{form: ofLimbs, length: "n >> 1", lacksRoom: "cap(z) < 2*#", done: "return nat.TrimLimbs(dest[:2*#])"})
	s.line(`} else if n == 1 && len(y) == 1 && cap(z) >= 2 {
			product := uint64(x[0]) * uint64(y[0])
			z[:2][0], z[:2][1] = uint32(product), uint32(product>>limbBits)
			return z[:1+min(product>>limbBits, 1)]
		}
		if len(x) < len(y) {
			x, y = y, x
		}
		if len(y) <= 2 && len(x) > 2 && len(x) <= %d {
			return mulByWord(z, x, y)
		} else if len(y) <= 2 {
			return mulRow(z, x, y)
		}
		if n := len(x) + len(y); word.Viewable && len(x) > 4 && n <= min(cap(z), word.Block) && nat.MulLimbs(z[:n], x, y) {
			return nat.TrimLimbs(z[:n])
		}
		return mulAnyLength(z, x, y)
	}

	// mulByWord is Mul for a y of at most two limbs, and an x that is no shorter.
	func mulByWord(dest, long, y []uint32) []uint32 {
		if y0 := uint64(wordAt(y, 0)); word.Viewable && cap(dest) >= len(long)+2 {
			switch len(long) {`, 2*longestRow)
	for limbs := 3; limbs <= 2*longestRow; limbs++ {
		n := limbs / 2
		s.line("case %d:\nz, x := %s, %s", limbs, ofLimbs("dest", n+1), ofLimbs("long", n))
		x := s.load("x", n)
		if limbs%2 == 1 {
			s.line("top := uint64(long[%d])", 2*n)
			x = append(x, "top")
		}
		c := s.newColumns(len(x) + 1)
		c.row(0, x, "y0")
		if c.store(0, n+1); limbs%2 == 1 {
			s.line("dest[:%d][%d] = uint32(z%d)", limbs+2, limbs+1, n+1)
		}
		s.line("return nat.TrimLimbs(dest[:%d])", limbs+2)
	}
	s.line(`}
		}
		return mulRow(dest, long, y)
	}`)
}

func (s *source) intProduct() {
	s.line(`// Mul sets z to x·y and returns z. It squares, which is faster, when x is y.
	func Mul(z, x, y *big.Int) *big.Int {
		if !view.Wide || !view.Direct {
			return mulAnyLength(z, x, y)
		}
		c, a, b := view.OfWideInt(z), view.OfWideInt(x), view.OfWideInt(y)
		if dest, zs, xs, ys := z, c.Abs, a.Abs, b.Abs; len(xs) == len(ys) {`)
	s.balanced(face{
		form: ofInt, length: "len(xs)", lacksRoom: "cap(zs) < #", begin: "c.Neg = a.Neg != b.Neg",
		done: "c.Abs = c.Abs[:#-1+oneIf(z[#-1] != 0)]\nreturn dest",
	})
	s.line(`if n := 2 * len(xs); len(xs) >= %d && n <= cap(zs) && nat.MulByKernel(zs[:n], xs, ys) {
				c.Neg = a.Neg != b.Neg
				c.Abs = c.Abs[:n-1+oneIf(c.Abs[:n][n-1] != 0)]
				return dest
			}
		}
		switch {
		case len(b.Abs) == 1:
			return mulByWord(z, x, y)
		case len(a.Abs) == 1:
			return mulByWord(z, y, x)
		}
		return mulInPlace(z, x, y)
	}

	// mulByWord is Mul for a y of one word.
	func mulByWord(dest, long, short *big.Int) *big.Int {
		c, a, b := view.OfWideInt(dest), view.OfWideInt(long), view.OfWideInt(short)
		if zs, xs, ys := c.Abs, a.Abs, b.Abs; len(xs) < cap(zs) {
			switch len(xs) {`, vectorProduct)
	for n := 2; n <= longestRow; n++ {
		s.line("case %d:\nc.Neg = a.Neg != b.Neg", n)
		s.line("z, x, y := %s, %s, %s", ofInt("z", n+1), ofInt("x", n), ofInt("y", 1))
		s.product(n, 1)
		s.line("c.Abs = c.Abs[:%d+oneIf(z%[1]d != 0)]\nreturn dest", n)
	}
	s.line(`}
			if n := len(xs); 0 < n && n <= word.Block {
				c.Neg = a.Neg != b.Neg
				top := asm.MulWord(zs[:n], xs, ys[0], 0)
				c.Abs[:n+1][n] = top
				c.Abs = c.Abs[:n+oneIf(top != 0)]
				return dest
			}
		}
		return mulInPlace(dest, long, short)
	}`)
}

// A face is how one form takes a product. In its code, # stands for the words of z.
type face struct {
	form
	length, lacksRoom, begin, done string
}

// balanced is a switch on the operands' one length in words. It is left only if the product is still to be done.
func (s *source) balanced(f face) {
	s.line("switch %s {", f.length)
	for n := 1; n <= longestProduct; n++ {
		code := func(text string) {
			if text != "" {
				s.line("%s", strings.ReplaceAll(text, "#", strconv.Itoa(2*n)))
			}
		}
		s.line("case %d:", n)
		if f.lacksRoom != "" {
			code("if " + f.lacksRoom + " {\nbreak\n}")
		}
		s.line("z, x, y := %s, %s, %s", f.form("z", 2*n), f.form("x", n), f.form("y", n))
		if n >= vectorProduct {
			s.line("if asm.Active() == asm.IFMA && x != y {\nbreak\n}")
		}
		if n > longestCopied {
			s.line("if %s || %s {\nbreak\n}", overlapsZ("x", n), overlapsZ("y", n))
		}
		if code(f.begin); n > 1 {
			s.line("if x == y {")
			s.square(n)
			code(f.done + "\n}")
		}
		s.product(n, n)
		code(f.done)
	}
	s.line("}")
}

// overlapsZ tests whether an operand of n words starts less than that before a z of 2n words, or inside it.
func overlapsZ(operand string, n int) string {
	return fmt.Sprintf("uintptr(unsafe.Pointer(%s))-uintptr(unsafe.Pointer(z))+%d < %d", operand, 8*n-1, 8*3*n-1)
}

// copyIfOverlapped moves an operand of n words out of the way of z, unless balanced has left that to others.
func (s *source) copyIfOverlapped(operand string, n int) {
	if n <= longestCopied {
		s.line("if %s {\naside := *%s\n%[2]s = &aside\n}", overlapsZ(operand, n), operand)
	}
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
