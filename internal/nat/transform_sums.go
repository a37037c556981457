package nat

import "github.com/numtower/numtower/internal/word"

// A ProductSum asks for Z = A·B + C·D, or with Subtract A·B - C·D. Z overlaps no operand of any sum in the same call.
type ProductSum struct {
	Z, A, B, C, D []Word
	Subtract      bool
}

// SumProducts sets each Z to its sum mod B^len(Z), so a negative one is in two's complement. Z may have any length.
// Large operands that are the same slice are transformed once, and each sum is transformed back once: a product of
// 2×2 matrices costs 12 transforms for 24.
func SumProducts(s *word.Scratch, sums ...ProductSum) {
	for _, sum := range sums {
		mark := s.Mark()
		lowProduct(s, sum.Z, sum.A, sum.B)
		t := s.Take(len(sum.Z))
		lowProduct(s, t, sum.C, sum.D)
		if sum.Subtract {
			Sub(sum.Z, sum.Z, t)
		} else {
			Add(sum.Z, sum.Z, t)
		}
		s.Release(mark)
	}
}

func lowProduct(s *word.Scratch, z, x, y []Word) {
	product := s.Take(len(x) + len(y))
	Mul(s, product, x, y)
	Set(z, product[:min(len(z), len(product))])
}

// SumProductsWrap is [SumProducts] mod B^n - 1, fully reduced, where every Z has the same n words, best from [WrapLen].
// It is the cheaper where a difference is known to be much shorter than its products.
func SumProductsWrap(s *word.Scratch, sums ...ProductSum) {
	for _, sum := range sums {
		mark := s.Mark()
		t := s.Take(len(sum.Z))
		MulWrap(s, sum.Z, sum.A, sum.B)
		MulWrap(s, t, sum.C, sum.D)
		if sum.Subtract {
			SubWrap(sum.Z, sum.Z, t)
		} else {
			AddWord(sum.Z, sum.Z, Add(sum.Z, sum.Z, t))
			Wrap(sum.Z, sum.Z)
		}
		s.Release(mark)
	}
}
