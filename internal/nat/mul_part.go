package nat

import "github.com/numtower/numtower/internal/word"

// MulLow sets z = x·y mod B^len(z).
func MulLow(s *word.Scratch, z, x, y []Word) {
	x, y = x[:min(len(x), len(z))], y[:min(len(y), len(z))]
	if n := len(x) + len(y); n <= len(z) {
		Mul(s, z[:n], x, y)
		word.Clear(z[n:])
		return
	}
	mark := s.Mark()
	product := s.Take(len(x) + len(y))
	Mul(s, product, x, y)
	word.Copy(z, product)
	s.Release(mark)
}

// MulHigh sets z to the top len(z) words of the len(x) + len(y) in x·y, or to one less.
func MulHigh(s *word.Scratch, z, x, y []Word) {
	// Words more than len(z) + 1 below an operand's top add less than 1/B to z.
	x, y = x[max(0, len(x)-len(z)-1):], y[max(0, len(y)-len(z)-1):]
	mark := s.Mark()
	product := s.Take(len(x) + len(y))
	Mul(s, product, x, y)
	word.Copy(z, product[len(product)-len(z):])
	s.Release(mark)
}
