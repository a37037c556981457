package nat

import (
	"github.com/numtower/numtower/internal/ntt"
	"github.com/numtower/numtower/internal/threshold"
	"github.com/numtower/numtower/internal/word"
)

// A ProductSum asks for Z = A·B + C·D, or with Subtract A·B - C·D. Z overlaps no operand of any sum in the same call.
type ProductSum = ntt.Sum

// SumProducts sets each Z to its sum mod B^len(Z), so a negative one is in two's complement. Z may have any length.
// Large operands that are the same slice are transformed once, and each sum is transformed back once: a product of
// 2×2 matrices costs 12 transforms for 24.
func SumProducts(s *word.Scratch, sums ...ProductSum) {
	for at := 0; at < len(sums); at += ntt.MostSums {
		batch := sums[at:min(at+ntt.MostSums, len(sums))]
		if shortest, longest, total := productLengths(batch); threshold.SumsTransform.Reached(shortest) {
			ntt.ProductPlan(total-longest, longest, 2).SumProducts(s, batch)
			continue
		}
		for _, sum := range batch {
			sumPlainly(s, sum)
		}
	}
}

// productLengths returns the least and the greatest length of a product's shorter operand, and the greatest length of
// a product.
func productLengths(sums []ProductSum) (shortest, longest, total int) {
	shortest = len(sums[0].A)
	for i := range sums {
		a, b, c, d := len(sums[i].A), len(sums[i].B), len(sums[i].C), len(sums[i].D)
		shortest, longest, total = min(shortest, a, b, c, d), max(longest, min(a, b), min(c, d)), max(total, a+b, c+d)
	}
	return shortest, longest, total
}

func sumPlainly(s *word.Scratch, sum ProductSum) {
	mark := s.Mark()
	t := s.Take(len(sum.Z))
	MulLow(s, sum.Z, sum.A, sum.B)
	if MulLow(s, t, sum.C, sum.D); sum.Subtract {
		Sub(sum.Z, sum.Z, t)
	} else {
		Add(sum.Z, sum.Z, t)
	}
	s.Release(mark)
}
