package nat

import "github.com/numtower/numtower/internal/word"

func half(n int) int { return (n + 1) / 2 }

// mulKaratsuba needs len(x) ≥ len(y) > h = half(len(x)). With x = x1·X + x0 and y = y1·X + y0 for X = B^h,
//
//	x·y = high·X² + (low + high - middle)·X + low,
//
// where low = x0·y0, high = x1·y1 and middle = (x0 - x1)(y0 - y1). All three are squares if x is y.
func mulKaratsuba(s *word.Scratch, z, x, y []Word) {
	h, mark := half(len(x)), s.Mark()
	middle := s.Take(2 * h)
	dx, dy, negative := z[:h], z[:h], false
	if below := AbsDiff(dx, x[:h], x[h:]); !word.Same(x, y) {
		dy = z[h : 2*h]
		negative = below != AbsDiff(dy, y[:h], y[h:])
	}
	Mul(s, middle, dx, dy)
	Mul(s, z[:2*h], x[:h], y[:h])
	Mul(s, z[2*h:], x[h:], y[h:])

	// In quarters, z1 gains z0 + z2 and z2 gains z1 + z3, so z1 + z2 serves both. Carries past z's end cancel.
	z0, z1, z2, z3 := z[:h], z[h:2*h], z[2*h:3*h], z[3*h:]
	shared := Add(z2, z1, z2)
	intoZ2 := shared + Add(z1, z2, z0)
	intoZ3 := shared + Add(z2, z2, z3) + AddWord(z2, z2, intoZ2)
	if negative {
		intoZ3 += Add(z[h:3*h], z[h:3*h], middle)
	} else {
		SubWord(z3, z3, Sub(z[h:3*h], z[h:3*h], middle))
	}
	AddWord(z3, z3, intoZ3)
	s.Release(mark)
}
